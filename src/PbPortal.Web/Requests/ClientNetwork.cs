using System.Net;
using System.Net.Sockets;

namespace PbPortal.Web.Requests;

/// <summary>
/// Where a request came from, as the limits count it: an IPv4 address, or the /64 of an IPv6 one, since one subscriber
/// has a whole /64 to choose from.
/// </summary>
internal static class ClientNetwork
{
    private const int PrefixBytes = 8;

    /// <summary>Null if the connection has no address. Loopback stays recognisable.</summary>
    public static IPAddress? Of(HttpContext http)
    {
        if (http.Connection.RemoteIpAddress is not { } address)
        {
            return null;
        }

        if (address.IsIPv4MappedToIPv6)
        {
            return address.MapToIPv4();
        }

        if (address.AddressFamily != AddressFamily.InterNetworkV6 || IPAddress.IsLoopback(address))
        {
            return address;
        }

        var bytes = address.GetAddressBytes();
        bytes.AsSpan(PrefixBytes).Clear();
        return new IPAddress(bytes);
    }

    /// <summary>The network as the key of a count that is kept in the database.</summary>
    public static string KeyOf(HttpContext http)
    {
        var network = Of(http);
        return network?.AddressFamily == AddressFamily.InterNetworkV6
            ? Convert.ToHexString(network.GetAddressBytes(), 0, PrefixBytes)
            : $"{network}";
    }
}
