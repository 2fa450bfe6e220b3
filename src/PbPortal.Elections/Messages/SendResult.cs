using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>What became of a mail. With no fault it has gone, or need not go.</summary>
internal sealed record SendResult(OutboxMail Mail, MailFault? Fault);
