using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>
/// Writes the mail of some kinds at the moment of sending, again for each attempt. Register it as a singleton.
/// </summary>
internal interface IMailComposer
{
    IReadOnlyList<MailKind> Kinds { get; }

    /// <summary>Null if there is no longer anything to say, or anyone to say it to.</summary>
    Task<MailContent?> ComposeAsync(OutboxMail mail);
}
