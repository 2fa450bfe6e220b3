using System.Net;
using System.Net.Sockets;

namespace PbPortal.Tests;

/// <summary>Ports for servers that must know theirs before they start, or get it back after a stop.</summary>
internal static class LoopbackPort
{
    // The system lends the ports from 32768 up to any connection, so one of those may be gone a moment later.
    private const int First = 20_000;
    private const int Last = 32_000;

    /// <summary>
    /// Holding the UDP port of the same number tells other test processes that a TCP port is spoken for.
    /// </summary>
    private static readonly List<Socket> Claims = [];

    private static int _next = First;

    /// <summary>A free TCP port, which no other test or drill gets until this process ends.</summary>
    public static int Reserve()
    {
        lock (Claims)
        {
            while (_next <= Last)
            {
                var port = _next++;
                if (TryClaim(port))
                {
                    return port;
                }
            }
        }

        throw new InvalidOperationException($"No port from {First} to {Last} is free.");
    }

    private static bool TryClaim(int port)
    {
        var endpoint = new IPEndPoint(IPAddress.Loopback, port);
        var claim = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        using var trial = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            claim.Bind(endpoint);
            trial.Bind(endpoint);
        }
        catch (SocketException)
        {
            claim.Dispose();
            return false;
        }

        Claims.Add(claim);
        return true;
    }
}
