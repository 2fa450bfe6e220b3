namespace PbPortal.Elections.Messages;

/// <summary>Why a mail did not go.</summary>
internal sealed record MailFault(MailFaultKind Kind, string Reason);
