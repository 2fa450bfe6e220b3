namespace PbPortal.Counting;

/// <summary>What <see cref="Proportionality.Check"/> found.</summary>
/// <param name="Groups">How many different sets of projects the voters support.</param>
/// <param name="GroupsWithClaim">
/// The groups whose share would pay for one of their projects. The axioms promise nothing to the others.
/// </param>
/// <param name="ShortChanged">The groups that did not get their due, largest first.</param>
public sealed record ProportionalityReport(
    int Groups,
    int GroupsWithClaim,
    IReadOnlyList<ShortChangedGroup> ShortChanged
)
{
    /// <summary>Every group whose share would pay for all its projects got them all.</summary>
    public bool MeetsPr => !ShortChanged.Any(group => group.BreaksPr);

    /// <summary>
    /// No group has enough of its share left to pay for another of its projects. This implies <see cref="MeetsPr"/>.
    /// </summary>
    public bool MeetsStrongPr => ShortChanged.Count == 0;
}
