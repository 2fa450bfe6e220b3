using Microsoft.Extensions.Options;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Messages;

/// <summary>Where the settings say that mail goes.</summary>
internal sealed class MailServer(
    IOptions<MailOptions> options,
    MailTokens tokens,
    ElectionCatalog catalog,
    TimeProvider clock
)
{
    public const string NotSetUp = "Mail is not set up. The operator must set Mail:Host and Mail:From.";

    public bool IsConfigured => options.Value.IsConfigured;

    public bool WritesToFolder => IsConfigured && !options.Value.UsesServer;

    /// <summary>Where mail goes, in a sentence. Null if it goes nowhere.</summary>
    public string? DescribeRoute()
    {
        var mail = options.Value;
        if (mail.UsesServer)
        {
            return $"Mail is sent from {mail.From} through {mail.Host}.";
        }

        return mail.IsConfigured ? $"Mail is not sent. It is written to the folder {mail.Folder}." : null;
    }

    public async Task<MailConnection> NewConnectionAsync()
    {
        var town = await catalog.TownAsync();
        return new MailConnection(options.Value, tokens, town.Name, clock);
    }

    /// <summary>Why mail cannot go now, or null if the server answers and accepts the portal's sign-in.</summary>
    public async Task<string?> FaultAsync()
    {
        if (!IsConfigured)
        {
            return NotSetUp;
        }

        using var timeLimit = new CancellationTokenSource(TimeSpan.FromSeconds(8));
        await using var connection = new MailConnection(options.Value, tokens, townName: "", clock);
        var fault = await connection.OpenAsync(timeLimit.Token);
        return fault?.Reason;
    }
}
