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

    /// <summary>Where voters' answers go, if not to <see cref="From"/>.</summary>
    public string? ReplyTo { get; set; }

    public MailOAuthOptions OAuth { get; set; } = new();

    /// <summary>A PEM file of the authorities to trust for this server, in place of the machine's.</summary>
    public string? CaFile { get; set; }

    /// <summary>0 for no limit. Null for the one that the host is known to have.</summary>
    public int? PerMinute { get; set; }

    /// <inheritdoc cref="PerMinute"/>
    public int? PerDay { get; set; }

    /// <summary>The part of a day's mails that only sign-in and staff mail may use.</summary>
    public int SignInPercent { get; set; } = 20;

    /// <summary>Mail is written to this folder and not sent. The demo sets it.</summary>
    public string? Folder { get; set; }

    public bool UsesServer => !string.IsNullOrWhiteSpace(Host);

    public bool IsConfigured => UsesServer || !string.IsNullOrWhiteSpace(Folder);
}
