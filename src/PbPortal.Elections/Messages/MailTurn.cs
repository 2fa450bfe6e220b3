namespace PbPortal.Elections.Messages;

/// <summary>Leave to send some mails, which are already counted against the limits.</summary>
/// <param name="Mails">How many.</param>
/// <param name="Hour">The hour in which they are counted.</param>
/// <param name="LastTriedAt">Only if the turn is to see whether a fault is over: the try before it.</param>
/// <param name="IsUrgent">It is for mail that somebody is waiting for.</param>
internal sealed record MailTurn(int Mails, long Hour, DateTimeOffset? LastTriedAt, bool IsUrgent)
{
    public bool IsProbe => LastTriedAt is not null;
}
