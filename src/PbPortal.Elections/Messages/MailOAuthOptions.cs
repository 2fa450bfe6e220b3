namespace PbPortal.Elections.Messages;

/// <summary>The settings under <c>Mail:OAuth</c>, by which the portal signs in with a token and no password.</summary>
internal sealed class MailOAuthOptions
{
    public string? TokenUrl { get; set; }

    public string? ClientId { get; set; }

    public string? ClientSecret { get; set; }

    /// <summary>Exchange Online's, unless another is given.</summary>
    public string Scope { get; set; } = "https://outlook.office365.com/.default";

    public bool IsConfigured => !string.IsNullOrWhiteSpace($"{TokenUrl}{ClientId}{ClientSecret}");
}
