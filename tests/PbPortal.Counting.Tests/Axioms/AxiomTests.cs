using PbPortal.Counting.Tests.Exact;
using PbPortal.Counting.Tests.Properties;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Counting.Tests.Axioms;

public sealed class AxiomTests
{
    private const int Elections = 2000;

    public static TheoryData<Axiom, Rule> Satisfied => Cells(cell => cell.Claim != AxiomCell.Fails);

    public static TheoryData<Axiom, Rule> Refuted => Cells(cell => cell.Claim != AxiomCell.Holds);

    [Theory]
    [MemberData(nameof(Satisfied))]
    public void The_rule_keeps_the_axiom_on_random_elections(Axiom axiom, Rule rule)
    {
        var trials = Trials(axiom, rule, withoutTies: AxiomTable.At(axiom, rule).Claim == AxiomCell.HoldsWithoutTies)
            .ToList();

        Assert.Null(trials.Find(trial => !trial.Kept));
        Assert.InRange(trials.Count, Elections / 4, Elections);
    }

    [Theory]
    [MemberData(nameof(Refuted))]
    public void The_stored_counterexample_refutes_the_axiom_in_both_implementations(Axiom axiom, Rule rule)
    {
        var path = Path.Combine(TestFiles.Root, "tests", AxiomTable.At(axiom, rule).Counterexample!);

        Counterexamples.Verify(axiom, path, election => election.Count(new CountOptions(rule)).Funded);
        Counterexamples.Verify(axiom, path, election => ExactCount.Run(election, rule.Name()).Funded);
    }

    [Theory]
    [InlineData(Axiom.Splitting, Rule.Ewtc)]
    [InlineData(Axiom.Splitting, Rule.Mtc)]
    [InlineData(Axiom.Merging, Rule.Mtc)]
    [InlineData(Axiom.WeakPr, Rule.Gs)]
    [InlineData(Axiom.Pr, Rule.Gsc)]
    [InlineData(Axiom.StrongPr, Rule.Ewtc)]
    public void The_random_elections_catch_a_rule_that_lacks_the_axiom(Axiom axiom, Rule rule) =>
        Assert.Contains(Trials(axiom, rule, withoutTies: false), trial => !trial.Kept);

    [Fact]
    public void The_tolerance_of_the_count_can_cost_a_group_a_project_that_takes_exactly_its_share()
    {
        var contest = PbReader
            .ReadFile(Path.Combine(TestFiles.Root, "tests", "counterexamples", "pr-tolerance.pb"))
            .File!.ToContest();

        var transcript = Counter.Count(contest);

        Assert.False(Proportionality.Check(contest, transcript.Funded).MeetsPr);
        Assert.Equal(transcript.Funded, ExactCount.Run(contest.ToPlain(), "mtc").Funded);
    }

    [Fact]
    public void Every_cell_of_the_table_is_tested_and_stands_in_the_manual()
    {
        var manual = File.ReadAllLines(Path.Combine(TestFiles.Root, "docs", "axioms.md"));

        Assert.Equal(36, Cells(_ => true).Count);
        Assert.Contains(
            $"| Axiom | {string.Join(" | ", AxiomTable.Rules.Select(rule => $"`{rule.Name()}`"))} |",
            manual
        );
        Assert.All(AxiomTable.Rows.Values, row =>
            Assert.Contains($"| {row.Name} | {string.Join(" | ", row.Cells.Select(c => c.Claim))} |", manual)
        );
    }

    private static IEnumerable<Trial> Trials(Axiom axiom, Rule rule, bool withoutTies)
    {
        var options = EveryOption.Of(rule);
        return Enumerable
            .Range(1, Elections)
            .Select(seed => new RandomTrials(new Random(seed), options[seed % options.Length], withoutTies).Try(axiom))
            .OfType<Trial>();
    }

    private static TheoryData<Axiom, Rule> Cells(Func<AxiomCell, bool> wanted) =>
        [
            .. from axiom in Enum.GetValues<Axiom>()
            from rule in AxiomTable.Rules
            where wanted(AxiomTable.At(axiom, rule))
            select (axiom, rule),
        ];
}
