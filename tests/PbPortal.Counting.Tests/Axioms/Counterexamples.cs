using PbPortal.Counting.Tests.Exact;
using PbPortal.Counting.Tests.Properties;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Counting.Tests.Axioms;

/// <summary>
/// Checks that stored elections meet the premise of an axiom and that a rule then misses its conclusion.
/// </summary>
internal static class Counterexamples
{
    public static void Verify(Axiom axiom, string path, Func<PlainElection, IReadOnlyList<int>> count)
    {
        switch (axiom)
        {
            case Axiom.Splitting:
                var split = VerifyCut(Read($"{path}-before"), Read($"{path}-after"), count);
                Assert.True(split.WholeFunded);
                Assert.DoesNotContain(true, split.PartsFunded);
                break;
            case Axiom.Merging:
                var merger = VerifyCut(Read($"{path}-after"), Read($"{path}-before"), count);
                Assert.DoesNotContain(false, merger.PartsFunded);
                Assert.False(merger.WholeFunded);
                break;
            case Axiom.Support:
                VerifySupport(Read($"{path}-before").ToPlain(), Read($"{path}-after").ToPlain(), count);
                break;
            case Axiom.WeakPr:
                VerifyWeakPr(Read(path).ToPlain(), count);
                break;
            default:
                var election = Read(path).ToPlain();
                var funded = count(election);
                Assert.False(
                    axiom == Axiom.Pr
                        ? GroupClaims.MeetsPr(election, funded)
                        : GroupClaims.MeetsStrongPr(election, funded)
                );
                break;
        }
    }

    /// <summary>
    /// The two elections differ only in that one project of the first is cut into parts in the second.
    /// </summary>
    private static (bool WholeFunded, bool[] PartsFunded) VerifyCut(
        Contest joined,
        Contest cut,
        Func<PlainElection, IReadOnlyList<int>> count
    )
    {
        var one = joined.ToPlain();
        var several = cut.ToPlain();
        var whole = Assert.Single(one.Projects, p => !cut.Projects.Contains(joined.Projects[p]));
        int[] parts = [.. several.Projects.Where(p => !joined.Projects.Contains(cut.Projects[p]))];
        int[] places = [.. joined.Projects.Select(project => cut.Projects.ToList().IndexOf(project))];
        int[] Rejoin(int[] ballot) =>
            [.. one.Projects.Select(p => p == whole ? parts.Sum(part => ballot[part]) : ballot[places[p]])];

        Assert.Equal((one.Budget, one.Costs[whole]), (several.Budget, several.Cost(parts)));
        Assert.Equal(one.Points.Select(Describe).Order(), several.Points.Select(Rejoin).Select(Describe).Order());
        return (count(one).Contains(whole), [.. parts.Select(count(several).Contains)]);
    }

    /// <summary>
    /// The axiom speaks of one voter, so the voters change their ballots one at a time until the project is lost.
    /// </summary>
    private static void VerifySupport(
        PlainElection before,
        PlainElection after,
        Func<PlainElection, IReadOnlyList<int>> count
    )
    {
        var old = Assert.Single(before.Points.DistinctBy(Describe).ExceptBy(after.Points.Select(Describe), Describe));
        var changed = Assert.Single(
            after.Points.DistinctBy(Describe).ExceptBy(before.Points.Select(Describe), Describe)
        );
        var favoured = Assert.Single(before.Projects, p => Shares(changed)[p] > Shares(old)[p]);
        var ballots = before.Points.ToArray();
        var funded = new List<bool> { count(before).Contains(favoured) };
        foreach (var voter in Enumerable.Range(0, ballots.Length).Where(v => before.Points[v].SequenceEqual(old)))
        {
            ballots[voter] = changed;
            funded.Add(count(before with { Points = ballots }).Contains(favoured));
        }

        Assert.Contains((true, false), funded.Zip(funded.Skip(1)));
    }

    /// <summary>
    /// A voter's share pays for one of two projects, and no split of her coin, to the cent, gets it funded.
    /// </summary>
    private static void VerifyWeakPr(PlainElection election, Func<PlainElection, IReadOnlyList<int>> count)
    {
        Assert.Equal(2, election.Costs.Length);
        var wanted = Assert.Single(election.Projects, p =>
            election.Costs[p] <= election.Budget / election.Points.Length
        );
        var own = Assert.Single(election.Points, ballot => ballot[wanted] > 0);
        int[][] others = [.. election.Points.Where(ballot => ballot != own)];
        Assert.All(Enumerable.Range(0, 101), cents =>
            Assert.DoesNotContain(wanted, count(election with { Points = [.. others, [cents, 100 - cents]] }))
        );
    }

    private static Fraction[] Shares(int[] ballot) => [.. ballot.Select(points => new Fraction(points, ballot.Sum()))];

    private static string Describe(int[] ballot) => string.Join(' ', Shares(ballot));

    private static Contest Read(string path) => PbReader.ReadFile($"{path}.pb").File!.ToContest();
}
