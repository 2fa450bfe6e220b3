namespace PbPortal.Elections.Messages;

internal enum MailFaultKind
{
    /// <summary>No mail can go at present.</summary>
    Server,

    /// <summary>This mail may go later.</summary>
    Deferred,

    /// <summary>This mail will never go.</summary>
    Rejected,
}
