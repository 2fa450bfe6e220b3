using System.ComponentModel.DataAnnotations.Schema;

namespace PbPortal.Elections.Model;

/// <summary>
/// How the portal stands with its mail server. There is at most one row, which every instance sends by.
/// </summary>
internal sealed class MailAccount
{
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public int Id { get; set; } = 1;

    /// <summary>The server and user that all of this is about. With others the portal starts afresh.</summary>
    public string Name { get; set; } = "";

    /// <summary>When the mail sent so far would have gone, had it gone evenly at the allowed rate.</summary>
    public DateTimeOffset? PacedUntil { get; set; }

    /// <summary>Why no mail can go. Null once a mail has been accepted.</summary>
    public MailFaultKind? Fault { get; set; }

    /// <summary>The server's words, without the recipient's address.</summary>
    public string? Reason { get; set; }

    public DateTimeOffset? FaultSince { get; set; }

    /// <summary>How many tries in a row have met the fault.</summary>
    public int Failures { get; set; }

    public DateTimeOffset? TriedAt { get; set; }

    /// <summary>The mails a minute that the portal slowed down to when it was last throttled.</summary>
    public int SlowedTo { get; set; }

    public DateTimeOffset? SlowedAt { get; set; }

    /// <summary>How many mails had gone in a day when the server last said that its quota was used up.</summary>
    public int QuotaMet { get; set; }

    public DateTimeOffset? QuotaMetAt { get; set; }

    public void EndFault()
    {
        Fault = null;
        Reason = null;
        FaultSince = null;
        Failures = 0;
        TriedAt = null;
    }

    public void ForgetRefusals()
    {
        EndFault();
        SlowedAt = null;
        QuotaMetAt = null;
    }
}
