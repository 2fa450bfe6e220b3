using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>Why a mail did not go.</summary>
internal sealed record MailFault(MailFaultKind Kind, string Reason)
{
    private const int LongestReason = 500;

    /// <summary>Of a rejection that does not say who is at fault: its reason, without the address.</summary>
    public string? DoubtfulReason { get; init; }

    /// <summary>It says nothing about this mail, and any other would meet it too.</summary>
    public bool StopsAllMail => Kind is not (MailFaultKind.Deferred or MailFaultKind.Rejected);

    /// <summary>For a reason that quotes a server, which may say anything at any length.</summary>
    public static MailFault Quoting(MailFaultKind kind, string reason) =>
        new(kind, VoterText.Line(reason[..Math.Min(reason.Length, LongestReason)].ReplaceLineEndings(" "))!);
}
