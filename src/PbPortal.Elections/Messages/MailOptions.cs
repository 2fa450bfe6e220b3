namespace PbPortal.Elections.Messages;

/// <summary>The settings under <c>Mail</c>.</summary>
internal sealed class MailOptions
{
    public const string Section = "Mail";

    public string? Host { get; set; }

    public int Port { get; set; } = 587;

    public MailSecurity Security { get; set; }

    public string? User { get; set; }

    public string? Password { get; set; }

    /// <summary>An address, with or without a name. Without one the town's name is shown.</summary>
    public string? From { get; set; }

    /// <summary>Mail is written to this folder and not sent. The demo sets it.</summary>
    public string? Folder { get; set; }

    public bool UsesServer => !string.IsNullOrWhiteSpace(Host);

    public bool IsConfigured => UsesServer || !string.IsNullOrWhiteSpace(Folder);
}
