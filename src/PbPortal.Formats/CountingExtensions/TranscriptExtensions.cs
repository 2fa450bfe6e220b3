// In the namespace of the type that it extends, so that whoever has a transcript finds these.
namespace PbPortal.Counting;

/// <summary>What reports and pages ask of a count. It is kept out of the library, whose members are for ever.</summary>
internal static class TranscriptExtensions
{
    public static bool IsStruck(this ProjectResult project) =>
        project.Fate is Fate.Withdrawn or Fate.TooFewSupporters or Fate.TooFewPoints;

    /// <summary>
    /// The mean cost of the winners that a ballot names, as a part of the budget. The winners may be another rule's,
    /// with the same projects struck. Each counts once for each supporter, so this needs no ballots.
    /// </summary>
    public static double MoneyOnChoices(this Transcript count, IReadOnlyList<int> funded)
    {
        var onAllBallots = 0.0;
        foreach (var place in funded)
        {
            var project = count.Projects[place];
            onAllBallots += project.IsStruck() ? 0 : (double)project.Cost * project.Supporters;
        }

        return count.Ballots == 0 || count.Budget == 0 ? 0 : onAllBallots / count.Ballots / count.Budget;
    }
}
