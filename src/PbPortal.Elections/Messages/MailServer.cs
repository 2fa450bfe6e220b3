using Microsoft.Extensions.Options;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Messages;

/// <summary>Where the settings say that mail goes.</summary>
internal sealed class MailServer(IOptions<MailOptions> options, ElectionCatalog catalog, TimeProvider clock)
{
    public const string NotSetUp = "Mail is not set up. The operator must set Mail:Host and Mail:From.";

    public bool IsConfigured => options.Value.IsConfigured;

    public bool WritesToFolder => IsConfigured && !options.Value.UsesServer;

    public async Task<MailConnection> NewConnectionAsync() =>
        new(options.Value, (await catalog.TownAsync()).Name, clock);

    /// <summary>Why mail cannot go now, or null if the server answers and accepts the portal's sign-in.</summary>
    public async Task<string?> FaultAsync()
    {
        if (!IsConfigured)
        {
            return NotSetUp;
        }

        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        await using var connection = await NewConnectionAsync();
        return (await connection.OpenAsync(patience.Token))?.Reason;
    }
}
