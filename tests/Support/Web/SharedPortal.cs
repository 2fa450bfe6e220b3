namespace PbPortal.Tests;

/// <summary>
/// One portal for all the tests of a class. Each test adds an election of its own, and none moves the clock.
/// </summary>
public sealed class SharedPortal : IAsyncLifetime
{
    internal TestPortal Portal { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Portal = await TestPortal.StartAsync();

    public ValueTask DisposeAsync() => Portal.DisposeAsync();

    internal Task<Election> AddElectionAsync(Action<Election>? adjust = null) =>
        Portal.AddElectionAsync($"e{Guid.NewGuid():N}"[..12], adjust);
}
