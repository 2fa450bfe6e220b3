using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace PbPortal.Elections.Tests.Mail;

/// <summary>
/// A stand-in for a hosted relay on loopback, which keeps to its <see cref="RelayRules"/> by the test's clock. It speaks
/// SMTP itself, because the SmtpServer package has no XOAUTH2.
/// </summary>
internal sealed class TestRelay : IDisposable
{
    public const string Mailbox = "vote@example.org";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly List<(string To, DateTimeOffset At)> _accepted = [];
    private int _connections;

    public TestRelay(RelayRules rules)
    {
        Rules = rules;
        _listener.Start();
        _ = ListenAsync();
    }

    public RelayRules Rules { get; set; }

    public TimeProvider Clock { get; set; } = TimeProvider.System;

    /// <summary>Whether XOAUTH2 with this token is let in. Without it, no sign-in is asked for.</summary>
    public Func<string, bool>? AcceptsToken { get; set; }

    /// <summary>Addresses whose mail gets this answer after its text.</summary>
    public ConcurrentDictionary<string, string> Refusals { get; } = new();

    public int Refused { get; private set; }

    public IReadOnlyList<(string To, DateTimeOffset At)> Accepted
    {
        get
        {
            lock (_accepted)
            {
                return [.. _accepted];
            }
        }
    }

    /// <summary>A portal that sends through this relay and shares its clock. Each setting is "key=value".</summary>
    public async Task<TestApplication> StartPortalAsync(Database database, params string[] settings)
    {
        var all = new Dictionary<string, string?>
        {
            ["Mail:Host"] = "127.0.0.1",
            ["Mail:Port"] = $"{((IPEndPoint)_listener.LocalEndpoint).Port}",
            ["Mail:Security"] = "None",
            ["Mail:From"] = Mailbox,
            ["Portal:PublicUrl"] = TestMailServer.PublicUrl,
        };
        foreach (var setting in settings.Select(setting => setting.Split('=', count: 2)))
        {
            all[setting[0]] = setting[1];
        }

        var app = await TestApplication.StartAsync(database, all);
        Clock = app.Clock;
        return app;
    }

    /// <summary>The most mails that it has accepted within any span of this length.</summary>
    public int MostWithin(TimeSpan span)
    {
        var times = Accepted.Select(mail => mail.At).ToList();
        return times.Max(start => times.Count(time => time >= start && time < start + span));
    }

    public void Dispose() => _listener.Dispose();

    private async Task ListenAsync()
    {
        while (true)
        {
            _ = TalkAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task TalkAsync(TcpClient client)
    {
        using var reader = new StreamReader(client.GetStream());
        await using var writer = new StreamWriter(client.GetStream()) { NewLine = "\r\n", AutoFlush = true };
        var isOneTooMany = Interlocked.Increment(ref _connections) > Rules.MostConnections;
        var isSignedIn = AcceptsToken is null;
        var to = "";
        await writer.WriteLineAsync("220 relay");
        while (await reader.ReadLineAsync() is { } command and not "QUIT")
        {
            await writer.WriteLineAsync(await AnswerAsync(command));
        }

        Interlocked.Decrement(ref _connections);
        await writer.WriteLineAsync("221 Bye");

        async Task<string> AnswerAsync(string command)
        {
            switch (command.Split(' '))
            {
                case ["EHLO", ..]:
                    return "250-relay\r\n250 AUTH XOAUTH2";
                case ["AUTH", "XOAUTH2", var response]:
                    isSignedIn = IsGoodToken(Encoding.UTF8.GetString(Convert.FromBase64String(response)));
                    return isSignedIn ? "235 2.7.0 Authentication successful" : "535 5.7.3 Authentication unsuccessful";
                case ["MAIL", ..] when !isSignedIn:
                    return "530 5.7.57 Client not authenticated to send mail.";
                case ["RCPT", ..]:
                    to = command.Split('<', '>')[1];
                    return "250 OK";
                case ["DATA"]:
                    await writer.WriteLineAsync("354 Go ahead");
                    while (await reader.ReadLineAsync() is not (null or ".")) { }

                    return isOneTooMany ? Rules.TooFast : Take(to);
                default:
                    return "250 OK";
            }
        }
    }

    private bool IsGoodToken(string response) =>
        response.Split('\u0001') is [$"user={Mailbox}", var bearer, "", ""]
        && AcceptsToken!(bearer.Replace("auth=Bearer ", "", StringComparison.Ordinal));

    private string Take(string to)
    {
        lock (_accepted)
        {
            var now = Clock.GetUtcNow();
            if (RefusalOf(to, now) is { } refusal)
            {
                Refused++;
                return refusal;
            }

            _accepted.Add((to, now));
            return "250 OK";
        }
    }

    private string? RefusalOf(string to, DateTimeOffset now)
    {
        if (_accepted.Count(mail => mail.At > now.AddDays(-1)) >= Rules.PerDay)
        {
            return Rules.OverQuota;
        }

        var isTooFast = _accepted.Count(mail => mail.At > now.AddSeconds(-1)) >= Rules.PerSecond;
        return isTooFast ? Rules.TooFast : Refusals.GetValueOrDefault(to);
    }
}
