using PbPortal.Counting.Tests.Exact;
using PbPortal.Counting.Tests.Properties;

namespace PbPortal.Counting.Tests.Axioms;

/// <summary>
/// Builds elections around the premise of an axiom, with no money to spare, and counts them with the engine.
/// </summary>
internal sealed class RandomTrials(Random random, CountOptions options, bool withoutTies)
{
    /// <summary>
    /// Null if the election drawn proves nothing: the premise fails, or there is money for every project.
    /// </summary>
    public Trial? Try(Axiom axiom)
    {
        var trial = axiom switch
        {
            Axiom.Splitting => Split(),
            Axiom.Merging => Merge(),
            Axiom.WeakPr => Coordinate(),
            Axiom.Pr => Agree(onAffordableSet: true),
            Axiom.StrongPr => Agree(onAffordableSet: false),
            _ => throw new ArgumentException($"No rule keeps {axiom}, so it has no random trial.", nameof(axiom)),
        };
        if (trial is null || trial.Election.Costs.Sum() <= trial.Election.Budget)
        {
            return null;
        }

        var hasUnwantedTie = withoutTies && (HasTie(trial.Election) || HasTie(trial.Changed!));
        return hasUnwantedTie ? null : trial;
    }

    private Trial? Split()
    {
        // Projects that take much of the budget leave no room for a part that comes too late.
        var before = Draw();
        if (random.Next(4) > 0)
        {
            long[] costs = [.. before.Costs.Take(3).Select(_ => 25L * random.Next(16, 41))];
            before = new PlainElection(1000, costs, [.. before.Points.Select(ballot => ballot[..costs.Length])]);
        }

        if (Funded(before) is not [_, ..] funded)
        {
            return null;
        }

        // Half the time each voter backs a single part, so that the parts have fewer supporters than the whole.
        var whole = funded[random.Next(funded.Length)];
        var parts = random.Next(4) == 0 ? 3 : 2;
        var takeSides = random.Next(2) == 0;
        int[] Share(int points) => takeSides ? [.. Cut(1, parts).Select(side => side * points)] : Cut(points, parts);
        int[] Revise(int[] ballot) =>
            [.. Without(ballot, [whole]).Select(points => 2 * points), .. Share(2 * ballot[whole])];
        var pieces = Cut((int)(before.Costs[whole] / 25) - parts, parts);
        var after = before with
        {
            Costs = [.. Without(before.Costs, [whole]), .. pieces.Select(piece => 25L * (piece + 1))],
            Points = [.. before.Points.Select(Revise)],
        };

        // The hardest case: the supporters of the last part just fail to afford it.
        var outOfReach =
            (before.Budget * after.Supporters(after.Costs.Length - 1) / Math.Max(1, before.StruckBallots().Length)) + 1;
        if (takeSides && outOfReach < after.Costs[^1] + after.Costs[^2])
        {
            after.Costs[^2] += after.Costs[^1] - outOfReach;
            after.Costs[^1] = outOfReach;
        }

        return new Trial(Funded(after).Any(p => p >= before.Costs.Length - 1), options, before, after);
    }

    private Trial? Merge()
    {
        var before = Draw();
        if (Funded(before) is not [_, _, ..] funded)
        {
            return null;
        }

        random.Shuffle(funded);
        var merged = funded[..random.Next(2, funded.Length + 1)];
        var after = before with
        {
            Costs = [.. Without(before.Costs, merged), before.Cost(merged)],
            Points =
            [
                .. before.Points.Select(ballot => (int[])[.. Without(ballot, merged), merged.Sum(p => ballot[p])]),
            ],
        };
        return new Trial(Funded(after).Contains(after.Costs.Length - 1), options, before, after);
    }

    /// <summary>The group can get its projects by giving them points in proportion to their costs.</summary>
    private Trial Coordinate()
    {
        var others = RandomElections.Simple(random);
        var wanted = Some(others.Projects);
        var election = AddGroup(others, others.Cost(wanted), p => wanted.Contains(p) ? (int)others.Costs[p] : 0);
        return new Trial(!wanted.Except(Funded(election)).Any(), options, election);
    }

    /// <summary>
    /// The group agrees on its projects but not on their points. Its share pays for them all, or only for some.
    /// </summary>
    private Trial? Agree(bool onAffordableSet)
    {
        var others = RandomElections.WithOptions(random);
        var wanted = Some(others.Projects);
        var share = others.Cost(onAffordableSet ? wanted : Some(wanted));
        var favourite = wanted.MaxBy(p => others.Costs[p] * (onAffordableSet ? -1 : 1));
        if (random.Next(2) == 0)
        {
            // The hardest case: nobody helps the group, and the other voters all want one project that takes most of
            // the budget.
            int[] ballot = [.. others.Costs.Select(_ => 0), 1];
            others = new PlainElection(
                0,
                [.. others.Costs, share + (25 * random.Next(1, 12))],
                [.. others.Points.Select(_ => ballot)]
            );
        }

        var election = AddGroup(others, share, p => wanted.Contains(p) ? random.Next(1, p == favourite ? 100 : 4) : 0);
        var funded = Funded(election);
        bool IsOfThisKind(int[] projects, long groupShare)
        {
            var affordsAll = election.Cost(projects) <= groupShare;
            var affordsOne = projects.Any(p => election.Costs[p] <= groupShare);
            return onAffordableSet ? affordsAll : !affordsAll && affordsOne;
        }

        var hasClaim = GroupClaims
            .All(election)
            .Any(claim => claim.Projects.Length > 1 && IsOfThisKind(claim.Projects, claim.Share));
        var kept = onAffordableSet
            ? GroupClaims.MeetsPr(election, funded)
            : GroupClaims.MeetsStrongPr(election, funded);
        return hasClaim || !kept ? new Trial(kept, options, election) : null;
    }

    /// <summary>Adds voters, and sets the lowest budget at which they have the given share.</summary>
    private PlainElection AddGroup(PlainElection others, long share, Func<int, int> points)
    {
        var size = random.Next(2, 7);
        int[][] group = [.. Enumerable.Range(0, size).Select(_ => others.Projects.Select(points).ToArray())];
        var election = others with { Points = [.. others.Points.Take(size), .. group] };
        return election with { Budget = ((share * election.StruckBallots().Length) + size - 1) / size };
    }

    /// <summary>Where ties are to be avoided, the points are spread out.</summary>
    private PlainElection Draw()
    {
        var election = RandomElections.Simple(random);
        return withoutTies
            ? election with
            {
                Points =
                [
                    .. election.Points.Select(ballot => ballot.Select(points => points * random.Next(1, 10)).ToArray()),
                ],
            }
            : election;
    }

    private int[] Funded(PlainElection election) => [.. election.Count(options).Funded];

    private bool HasTie(PlainElection election) =>
        ExactCount.Run(election, options.Rule.Name()).Rounds.Exists(round => round.Tied.Length > 1);

    private int[] Some(IEnumerable<int> projects)
    {
        int[] all = [.. projects];
        random.Shuffle(all);
        return all[..random.Next(1, Math.Min(all.Length, 3) + 1)];
    }

    private int[] Cut(int total, int pieces)
    {
        int[] cuts = [0, .. Enumerable.Range(1, pieces - 1).Select(_ => random.Next(total + 1)).Order(), total];
        return [.. cuts.Zip(cuts.Skip(1), (from, to) => to - from)];
    }

    private static IEnumerable<T> Without<T>(T[] values, int[] places) => values.Where((_, i) => !places.Contains(i));
}
