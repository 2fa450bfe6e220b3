using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>What became of a mail. With no fault it has gone, or need not go.</summary>
internal sealed record SendResult(OutboxMail Mail, MailFault? Fault)
{
    /// <summary>It was offered to the server.</summary>
    public bool WasTried { get; init; }

    /// <summary>It only waits for the server like all other mail, so this does not count as an attempt.</summary>
    public bool IsHeld { get; init; }
}
