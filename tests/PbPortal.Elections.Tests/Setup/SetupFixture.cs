using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Tests.Setup;

/// <summary>One application for the tests of a class, each of which makes an election of its own.</summary>
public sealed class SetupFixture : IAsyncLifetime
{
    internal TestApplication App { get; private set; } = null!;

    public async ValueTask InitializeAsync() => App = await TestApplication.StartAsync();

    public ValueTask DisposeAsync() => App.DisposeAsync();
}

internal static class SetupSteps
{
    /// <summary>A whole PNG of one pixel.</summary>
    public static byte[] Png =>
        Convert.FromBase64String(
            "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
        );

    public static ElectionForm Form(string title = "Our budget") =>
        new()
        {
            Title = title,
            TimeZone = "Europe/Warsaw",
            Opens = new() { Day = "2090-06-01" },
            Closes = new() { Day = "2090-06-30" },
        };

    /// <summary>The seeded election, as a draft unless told otherwise, and its organiser.</summary>
    public static async Task<(Election Election, Actor Organiser)> NewAsync(
        this TestApplication app,
        ElectionState state = ElectionState.Draft,
        Action<Election>? adjust = null
    )
    {
        var election = await app.AddElectionAsync($"e-{Guid.NewGuid():N}", election =>
        {
            election.State = state;
            adjust?.Invoke(election);
        });
        return (await app.ReloadAsync(election), await app.AddStaffAsync(election));
    }

    public static async Task SucceedsAsync<T>(this Task<T> action)
        where T : Outcome => Assert.Empty((await action).Problems);

    public static async Task IsRefusedAsync<T>(this Task<T> action, string because)
        where T : Outcome => Assert.Contains(because, Assert.Single((await action).Problems), StringComparison.Ordinal);
}
