using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>Corrects what a server's words seem to say, by what became of the mails before.</summary>
internal sealed class RefusalHistory
{
    public const int RejectionsToPause = 10;

    /// <summary>Only of mailings, since anyone can ask for sign-in mail to an address that is refused.</summary>
    private int _doubtfulInARow;

    public SendResult Judge(SendResult result, MailTurn turn)
    {
        if (result is { WasTried: true, Fault: null })
        {
            Interlocked.Exchange(ref _doubtfulInARow, 0);
        }

        var fault = result.Fault;
        var isRun =
            fault?.DoubtfulReason is not null
            && MailKinds.IsMailing(result.Mail.Kind)
            && Interlocked.Increment(ref _doubtfulInARow) >= RejectionsToPause;
        if (isRun)
        {
            fault = MailFault.Quoting(MailFaultKind.Account, fault!.DoubtfulReason!);
        }

        if (fault is not { StopsAllMail: true })
        {
            return result;
        }

        var beganAPause = fault.Kind == MailFaultKind.Account && result.Mail.Error == fault.Reason;
        if (beganAPause && !turn.IsProbe)
        {
            // That pause ended, so other mail goes, and it is this one that the server refuses.
            Interlocked.Exchange(ref _doubtfulInARow, 0);
            return result with { Fault = fault with { Kind = MailFaultKind.Rejected } };
        }

        // The mail that begins a pause uses up its attempts, so that alone in the outbox it cannot keep one for ever.
        var isHeld = fault.Kind == MailFaultKind.Server || (turn.IsProbe && !beganAPause);
        return result with { Fault = fault, IsHeld = isHeld };
    }
}
