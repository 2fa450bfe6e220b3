using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting.Server;
using PbPortal.Elections.Operations;
using PbPortal.Web.Hosting;

namespace PbPortal.Tests;

/// <summary>The whole portal, background jobs included, on a real loopback port.</summary>
internal sealed class TestPortal : TestApplication
{
    private WebApplication? _app;

    private TestPortal(IReadOnlyDictionary<string, string?>? settings)
        : base(settings) => Settings["urls"] = $"http://127.0.0.1:{LoopbackPort.Reserve()}";

    /// <summary>With no slash at the end.</summary>
    public string Url => Settings["urls"]!;

    public static new async Task<TestPortal> StartAsync(
        Database database = Database.Sqlite,
        IReadOnlyDictionary<string, string?>? settings = null
    )
    {
        var portal = new TestPortal(settings);
        await portal.CopyTemplateAsync(database);
        await portal.RestartAsync();
        return portal;
    }

    /// <summary>A client with cookies of its own, like one person's browser.</summary>
    public HttpClient NewClient(bool followRedirects = true, CookieContainer? cookies = null)
    {
        var handler = new HttpClientHandler
        {
            AllowAutoRedirect = followRedirects,
            CookieContainer = cookies ?? new(),
            UseProxy = false,
        };
        return new HttpClient(handler) { BaseAddress = new Uri(Url) };
    }

    /// <summary>Starts a new server on the same port and database. Nothing in memory carries over.</summary>
    public async Task RestartAsync()
    {
        await StopAsync();
        _app = PortalHost.Build(Settings, UseTestParts);
        Services = _app.Services;
        await Get<DatabaseStart>().PrepareAsync();
        await _app.StartAsync();
    }

    /// <summary>Stops the server. Call <see cref="RestartAsync"/> before the test ends.</summary>
    public override async Task StopAsync()
    {
        if (_app is null)
        {
            return;
        }

        // Open connections are soon cut. The background jobs get their time, or they would outlive their folder.
        _app.Lifetime.StopApplication();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        await Get<IServer>().StopAsync(patience.Token);
        await _app.StopAsync();
        await _app.DisposeAsync();
        _app = null;
    }
}
