using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// The state of an election's mail. <paramref name="Unsent"/> is the start of a list that may be long.
/// </summary>
internal sealed record MailOverview(
    string? Route,
    int ToInvite,
    int ToRemind,
    IReadOnlyList<Mailing> Mailings,
    int Waiting,
    int Failed,
    IReadOnlyList<UnsentMail> Unsent,
    int Unsubscribed,
    MailStanding Standing,
    int Backlog
)
{
    /// <summary>When a mailing that began now would end. The backlog is all bulk mail that is still to go.</summary>
    public DateTimeOffset EndOfMailingTo(int voters) => Standing.EndOf(Backlog + voters);
}
