using System.Numerics;

namespace PbPortal.Counting.Tests.Exact;

/// <summary>Smoothed Nash welfare, by trying every set of projects.</summary>
internal static class ExactNashWelfare
{
    /// <summary>Every set of highest welfare, in the order of the project list.</summary>
    public static List<int[]> BestSets(PlainElection election)
    {
        var start = new ExactTally(election);
        int[] nothing = [];
        var sets = start.Ballots.Length == 0 ? [nothing] : election.AffordableSets([.. start.Funded]);

        // Scaling a ballot scales every set's welfare alike, so points serve for shares.
        // A voter who can get nothing would make every product zero, and is left out.
        var voters = start
            .Ballots.Select(ballot => (Ballot: ballot, Most: sets.Max(set => set.Sum(p => ballot[p]))))
            .Where(voter => voter.Most > 0)
            .ToList();
        var welfare = sets.ConvertAll(set =>
            voters.Aggregate(BigInteger.One, (all, voter) => all * (voter.Most + set.Sum(p => voter.Ballot[p])))
        );
        var highest = welfare.Max();
        return [.. sets.Where((_, i) => welfare[i] == highest).Select(set => set.Order().ToArray())];
    }
}
