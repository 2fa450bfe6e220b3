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
    IReadOnlyList<UnsentMail> Unsent
);
