using System.Buffers;
using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace PbPortal.Tests;

/// <summary>A mail as the server got it. <paramref name="To"/> is the envelope's list of recipients.</summary>
internal sealed partial record ReceivedMail(string To, MimeMessage Message)
{
    public string Subject => Message.Subject!;

    public string Text => Message.TextBody!.ReplaceLineEndings("\n");

    /// <summary>The code of a sign-in mail.</summary>
    public string Code => CodePattern().Match(Text).Value;

    /// <summary>The first link.</summary>
    public string Link => LinkPattern().Match(Text).Value;

    [GeneratedRegex(@"^\w{4}-\w{4}$", RegexOptions.Multiline)]
    private static partial Regex CodePattern();

    [GeneratedRegex(@"https?://\S+")]
    private static partial Regex LinkPattern();
}

/// <summary>A real SMTP server on loopback, which demands a password and can be taken down and brought back.</summary>
internal sealed class TestMailServer : MessageStore, IAsyncDisposable
{
    public const string PublicUrl = "http://vote.example.org";

    private readonly ConcurrentQueue<ReceivedMail> _received = new();
    private readonly IPEndPoint _endpoint;
    private Socket? _reserved;
    private (CancellationTokenSource Stop, Task Task)? _running;

    public TestMailServer(bool up = true)
    {
        _endpoint = Reserve(new IPEndPoint(IPAddress.Loopback, 0));
        if (up)
        {
            Start();
        }
    }

    public IReadOnlyList<ReceivedMail> Received => [.. _received];

    /// <summary>Addresses whose mail gets this answer instead of being accepted.</summary>
    public ConcurrentDictionary<string, SmtpResponse> Refusals { get; } = new();

    /// <summary>A new copy of the portal's settings for this server.</summary>
    public Dictionary<string, string?> Settings =>
        new()
        {
            ["Mail:Host"] = "127.0.0.1",
            ["Mail:Port"] = _endpoint.Port.ToString(CultureInfo.InvariantCulture),
            ["Mail:Security"] = "None",
            ["Mail:User"] = "portal",
            ["Mail:Password"] = "test password",
            ["Mail:From"] = "vote@example.org",
            ["Portal:PublicUrl"] = PublicUrl,
        };

    public void Start()
    {
        var parts = new SmtpServer.ComponentModel.ServiceProvider();
        parts.Add(this);
        parts.Add(new DelegatingUserAuthenticator((user, password) => (user, password) == ("portal", "test password")));
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint(endpoint => endpoint.Endpoint(_endpoint).AuthenticationRequired().AllowUnsecureAuthentication())
            .Build();
        var stop = new CancellationTokenSource();
        _reserved?.Dispose();
        _running = (stop, new SmtpServer.SmtpServer(options, parts).StartAsync(stop.Token));
    }

    /// <summary>From now on connections are refused. The port stays reserved.</summary>
    public async Task StopAsync()
    {
        if (_running is var (stop, task))
        {
            _running = null;
            await stop.CancelAsync();
            await task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stop.Dispose();
            Reserve(_endpoint);
        }
    }

    /// <summary>Waits for a running portal to send the first mail of this description.</summary>
    public async Task<ReceivedMail> WaitForAsync(string to, string subjectPart)
    {
        bool Fits(ReceivedMail mail) => mail.To == to && mail.Subject.Contains(subjectPart, StringComparison.Ordinal);
        await Eventually.TrueAsync(
            () => Task.FromResult(_received.Any(Fits)),
            $"a mail to {to} about \"{subjectPart}\""
        );
        return _received.First(Fits);
    }

    public override async Task<SmtpResponse> SaveAsync(
        ISessionContext context,
        IMessageTransaction transaction,
        ReadOnlySequence<byte> buffer,
        CancellationToken cancellationToken
    )
    {
        var to = string.Join(", ", transaction.To.Select(mailbox => $"{mailbox.User}@{mailbox.Host}"));
        if (Refusals.TryGetValue(to, out var refusal))
        {
            return refusal;
        }

        _received.Enqueue(
            new ReceivedMail(to, await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken))
        );
        return SmtpResponse.Ok;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _reserved?.Dispose();
    }

    private IPEndPoint Reserve(IPEndPoint endpoint)
    {
        _reserved = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        _reserved.Bind(endpoint);
        return (IPEndPoint)_reserved.LocalEndPoint!;
    }
}
