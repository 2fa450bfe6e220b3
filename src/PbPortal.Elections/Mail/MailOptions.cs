namespace PbPortal.Elections.Mail;

/// <summary>The settings under <c>Mail</c>.</summary>
internal sealed class MailOptions
{
    public const string Section = "Mail";

    public string? Host { get; set; }

    /// <summary>Mail is written to this folder and not sent. The demo sets it.</summary>
    public string? Folder { get; set; }

    public bool IsConfigured => !string.IsNullOrWhiteSpace(Host) || !string.IsNullOrWhiteSpace(Folder);
}
