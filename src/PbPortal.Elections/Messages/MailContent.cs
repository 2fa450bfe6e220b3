namespace PbPortal.Elections.Messages;

/// <summary>
/// A mail in plain text, in which nothing that a user wrote can act. It is a class so that printing it shows no secret.
/// </summary>
internal sealed class MailContent(string to, string subject, string body)
{
    public string To => to;

    public string Subject => subject;

    public string Body => body;

    /// <summary>The address to which a mail program posts, to unsubscribe her with one click.</summary>
    public string? UnsubscribeUrl { get; init; }
}
