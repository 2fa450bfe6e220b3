using System.Buffers;
using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace PbPortal.Tests;

/// <summary>A real SMTP server on loopback, which demands a password and can be taken down and brought back.</summary>
internal sealed class TestMailServer : MessageStore, IAsyncDisposable
{
    public const string PublicUrl = "http://vote.example.org";

    private const string User = "portal";
    private const string Password = "test password";

    private readonly ConcurrentQueue<ReceivedMail> _received = new();
    private readonly IPEndPoint _endpoint = new(IPAddress.Loopback, LoopbackPort.Reserve());
    private CancellationTokenSource? _stop;
    private Task _serving = Task.CompletedTask;

    public TestMailServer(bool up = true)
    {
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
            ["Mail:User"] = User,
            ["Mail:Password"] = Password,
            ["Mail:From"] = "vote@example.org",
            ["Portal:PublicUrl"] = PublicUrl,
        };

    public void Start()
    {
        var parts = new SmtpServer.ComponentModel.ServiceProvider();
        parts.Add(this);
        parts.Add(new DelegatingUserAuthenticator((user, password) => user == User && password == Password));
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint(endpoint => endpoint.Endpoint(_endpoint).AuthenticationRequired().AllowUnsecureAuthentication())
            .Build();
        _stop = new CancellationTokenSource();
        _serving = new SmtpServer.SmtpServer(options, parts).StartAsync(_stop.Token);
    }

    /// <summary>From now on connections are refused. The port stays reserved.</summary>
    public async Task StopAsync()
    {
        if (_stop is null)
        {
            return;
        }

        await _stop.CancelAsync();
        await _serving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
        _stop = null;
    }

    /// <summary>Waits for a running portal to send the first mail of this description.</summary>
    public async Task<ReceivedMail> WaitForAsync(string to, string subjectPart)
    {
        bool Fits(ReceivedMail mail) => mail.To == to && mail.Subject.Contains(subjectPart, StringComparison.Ordinal);
        await Eventually.TrueAsync(() => _received.Any(Fits), $"a mail to {to} about \"{subjectPart}\"");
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

        var message = await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken);
        _received.Enqueue(new ReceivedMail(to, message));
        return SmtpResponse.Ok;
    }

    public async ValueTask DisposeAsync() => await StopAsync();
}
