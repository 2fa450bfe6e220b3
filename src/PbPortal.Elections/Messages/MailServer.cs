using Microsoft.Extensions.Options;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Messages;

/// <summary>Where the settings say that mail goes.</summary>
internal sealed class MailServer(IOptions<MailOptions> options, ElectionCatalog catalog, TimeProvider clock)
{
    public const string NotSetUp = "Mail is not set up. The operator must set Mail:Host and Mail:From.";

    public bool IsConfigured => options.Value.IsConfigured;

    public bool WritesToFolder => IsConfigured && !options.Value.UsesServer;

    public async Task<MailConnection> NewConnectionAsync()
    {
        var town = await catalog.TownAsync();
        return new MailConnection(options.Value, town.Name, clock);
    }

    /// <summary>Why mail cannot go now, or null if the server answers and accepts the portal's sign-in.</summary>
    public async Task<string?> FaultAsync()
    {
        if (!IsConfigured)
        {
            return NotSetUp;
        }

        using var timeLimit = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        await using var connection = await NewConnectionAsync();
        var fault = await connection.OpenAsync(timeLimit.Token);
        return fault?.Reason;
    }
}
