namespace PbPortal.Elections.Mail;

/// <summary>
/// Writes the mail of some kinds at the moment of sending, again for each attempt. Register it as a singleton.
/// </summary>
internal interface IMailComposer
{
    IReadOnlyList<MailKind> Kinds { get; }

    /// <summary>Null if there is no longer anything to say, or anyone to say it to.</summary>
    Task<Letter?> ComposeAsync(OutboxMail mail);
}

/// <summary>
/// A mail in plain text, in which nothing that a user wrote can act. It is a class so that printing it shows no secret.
/// </summary>
internal sealed class Letter(string to, string subject, string body)
{
    public string To => to;

    public string Subject => subject;

    public string Body => body;
}
