namespace PbPortal.Elections.Model;

internal enum MailFaultKind
{
    /// <summary>The server cannot be reached, or does not let the portal sign in.</summary>
    Server,

    /// <summary>This mail may go later.</summary>
    Deferred,

    /// <summary>This mail will never go.</summary>
    Rejected,

    /// <summary>The server takes no mail from this account, whoever it is for.</summary>
    Account,

    /// <summary>The account has sent all that it may for now.</summary>
    Quota,

    /// <summary>Mail comes too fast for the server.</summary>
    Throttled,
}
