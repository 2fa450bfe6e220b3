namespace PbPortal.Elections.Messages;

/// <summary>How the connection is encrypted. None of them falls back to plain text.</summary>
internal enum MailSecurity
{
    StartTls,
    Tls,
    None,
}
