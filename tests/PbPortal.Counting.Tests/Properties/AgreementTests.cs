using PbPortal.Counting.Tests.Exact;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Counting.Tests.Properties;

/// <summary>The engine against the second implementation in exact fractions.</summary>
public sealed class AgreementTests
{
    private static readonly Dictionary<ExactStep, StepKind> Kinds = new()
    {
        [ExactStep.Free] = StepKind.Free,
        [ExactStep.Greedy] = StepKind.Ranked,
        [ExactStep.Covered] = StepKind.Support,
        [ExactStep.Eliminated] = StepKind.Eliminated,
        [ExactStep.Transferred] = StepKind.Transfers,
        [ExactStep.Reinstated] = StepKind.Revived,
        [ExactStep.Undersupported] = StepKind.Undersupported,
        [ExactStep.EqualShares] = StepKind.EqualShares,
        [ExactStep.FillUp] = StepKind.Ranked,
    };

    public static TheoryData<Rule, Remainder, Excess> RoundByRound => EveryOption.Rows(rule => rule != Rule.Snw);

    public static TheoryData<Rule, Remainder, Excess> WithTolerance =>
        EveryOption.Rows(rule => rule is not (Rule.Snw or Rule.Mes or Rule.Wm));

    [Theory]
    [MemberData(nameof(RoundByRound))]
    public void Every_round_tie_and_payment_is_that_of_exact_fractions(Rule rule, Remainder remainder, Excess excess)
    {
        const int Elections = 2000;
        var withTies = 0;

        Property.ForAll(Elections, RandomElections.WithOptions, election =>
        {
            var exact = Compare(election, new CountOptions(rule, remainder, excess));
            if (exact.Rounds.Exists(round => round.Tied.Length > 1))
            {
                withTies++;
            }
        });

        Assert.InRange(withTies, Elections / 5, Elections);
    }

    [Theory]
    [MemberData(nameof(RoundByRound))]
    public void A_minimum_of_points_strikes_as_in_exact_fractions(Rule rule, Remainder remainder, Excess excess)
    {
        const int Elections = 500;
        var withStruck = 0;

        Property.ForAll(Elections, RandomElections.WithMinimumPoints, election =>
        {
            Compare(election, new CountOptions(rule, remainder, excess));
            withStruck += election.Count(new(rule)).Projects.Any(project => project.Fate == Fate.TooFewPoints) ? 1 : 0;
        });

        Assert.InRange(withStruck, Elections / 5, Elections);
    }

    [Theory]
    [InlineData(Rule.Wm)]
    [InlineData(Rule.Gs)]
    [InlineData(Rule.Gsc)]
    [InlineData(Rule.Ge)]
    public void A_greedy_rule_stops_at_the_first_misfit_as_in_exact_fractions(Rule rule)
    {
        const int Elections = 2000;
        var options = new CountOptions(rule) { StopAtMisfit = true };
        var cutShort = 0;

        Property.ForAll(Elections, RandomElections.WithMinimumPoints, election =>
        {
            var funded = Compare(election, options).Funded;
            var unreached = election.Count(options).Projects.Index().Where(each => each.Item.Fate == Fate.NotReached);
            Assert.All(unreached, each => Assert.True(election.Stands(each.Index)));
            cutShort += election.Projects.Any(project => election.CanAdd(funded, project)) ? 1 : 0;
        });
        Property.ForAll(300, RandomElections.NearTolerance, election => Compare(election, options));

        // GE ranks dear projects last, so it seldom stops above one that would fit.
        Assert.InRange(cutShort, rule == Rule.Ge ? Elections / 100 : Elections / 20, Elections);
    }

    [Theory]
    [InlineData(Rule.Mtc)]
    [InlineData(Rule.Mt)]
    [InlineData(Rule.Ewtc)]
    [InlineData(Rule.Ewt)]
    [InlineData(Rule.Mes)]
    [InlineData(Rule.Snw)]
    public void No_other_rule_heeds_the_option_to_stop(Rule rule) =>
        Property.ForAll(300, RandomElections.WithOptions, election =>
            Assert.Equal(election.Count(new(rule)).Funded, election.Count(new(rule) { StopAtMisfit = true }).Funded)
        );

    [Theory]
    [MemberData(nameof(WithTolerance))]
    public void Amounts_just_inside_and_outside_the_tolerance_are_judged_as_in_exact_fractions(
        Rule rule,
        Remainder remainder,
        Excess excess
    ) =>
        Property.ForAll(300, RandomElections.NearTolerance, election =>
            Compare(election, new CountOptions(rule, remainder, excess))
        );

    [Theory]
    [InlineData("Switzerland_Zurich_D10.pb")]
    [InlineData("Netherlands_Assen_2024.pb")]
    public void The_transfer_rules_count_a_real_election_as_exact_fractions_do(string file)
    {
        var election = PbReader.ReadFile(TestFiles.RealElection(file)).File!.ToContest().ToPlain();

        Assert.All(Enum.GetValues<Rule>().Where(EveryOption.MovesMoney), rule =>
            Compare(election, new CountOptions(rule))
        );
    }

    [Fact]
    public void Equal_Shares_raises_large_purses_by_a_thousandth_as_in_exact_fractions() =>
        Property.ForAll(40, RandomElections.LargePurses, election => Compare(election, new CountOptions(Rule.Mes)));

    [Fact]
    public void Nash_welfare_funds_a_set_that_no_other_beats_in_exact_arithmetic() =>
        Property.ForAll(2000, RandomElections.WithOptions, election =>
            Assert.Contains(
                [.. election.Count(new CountOptions(Rule.Snw)).Funded.Order()],
                ExactNashWelfare.BestSets(election)
            )
        );

    [Fact]
    public void The_metrics_are_those_of_exact_fractions_and_of_trying_every_set() =>
        Property.ForAll(1000, RandomElections.WithOptions, election =>
        {
            var transcript = election.Count(new CountOptions(Rule.Gs));
            var ballots = election.StruckBallots();
            var voters = Math.Max(1, ballots.Length);
            Fraction[] worth =
            [
                .. election.Projects.Select(p =>
                    Fraction.Sum(ballots.Select(b => new Fraction(b[p], b.Sum() * voters)))
                ),
            ];
            var satisfaction = Fraction.Sum(transcript.Funded.Select(p => worth[p]));
            var highest = election.AffordableSets([]).Max(set => Fraction.Sum(set.Select(p => worth[p])));

            var metrics = Counter.Measure(election.ToContest(), transcript);

            Assert.Equal(satisfaction.ToDouble(), metrics.Satisfaction, 1e-12);
            var normalised = highest.IsZero ? Math.Min(1, ballots.Length) : (satisfaction / highest).ToDouble();
            Assert.Equal(normalised, metrics.NormalisedSatisfaction, 1e-9);
            Assert.Equal(
                (double)ballots.Count(b => transcript.Funded.All(p => b[p] == 0)) / voters,
                metrics.Anger,
                1e-12
            );
            Assert.Equal(
                transcript.Funded.Select(p => election.Costs[p]).DefaultIfEmpty().Average(),
                metrics.AverageCost,
                1e-9
            );
        });

    private static ExactTally Compare(PlainElection election, CountOptions options)
    {
        var exact = ExactCount.Run(
            election,
            options.Rule.Name(),
            options.Remainder.Name(),
            options.Excess.Name(),
            options.StopAtMisfit
        );
        var transcript = election.Count(options);
        var slack = (election.Budget + 1) * 1e-12;
        var rounds = transcript.Rounds.Index().Where(round => round.Item.Kind != StepKind.Skipped).ToList();

        Assert.Equal(exact.Funded, transcript.Funded);
        Assert.Equal(
            exact.Rounds.Select(r => (r.Project, Kinds[r.Step])),
            rounds.Select(r => (r.Item.Project, r.Item.Kind))
        );
        Assert.Equal(
            (exact.Ballots.Length, election.Points.Length - exact.Ballots.Length),
            (transcript.Ballots, transcript.SetAside)
        );
        BallotTrace[] traces =
        [
            .. exact.Ballots.Select(ballot => Counter.Replay(transcript, EngineInput.Marks(ballot))),
        ];
        foreach (var (expected, (number, actual)) in exact.Rounds.Zip(rounds))
        {
            CompareTie(election, expected, actual);
            foreach (var (project, (support, reach)) in expected.Standings)
            {
                Assert.Equal(support.ToDouble(), actual.SupportOf(project)!.Value, slack);
                Assert.Equal(reach.ToDouble(), actual.ReachOf(project)!.Value, slack);
            }

            Assert.True(
                expected.Standings.Count == 0 || expected.Standings.Count == actual.Running.Count,
                "Other projects are running."
            );
            foreach (var (voter, trace) in traces.Index())
            {
                var paid = trace.Payments.Where(payment => payment.Round == number).Sum(payment => payment.Paid);
                Assert.Equal(expected.Payments.ElementAtOrDefault(voter).ToDouble(), paid, slack);
            }
        }

        return exact;
    }

    private static void CompareTie(PlainElection election, ExactRound expected, Round actual)
    {
        if (expected.Step == ExactStep.Free)
        {
            return;
        }

        Assert.Equal(expected.Tied.Skip(1).Order(), actual.Tie?.With ?? []);
        if (expected.Tied is [var chosen, var next, ..])
        {
            Assert.Equal(WhatSeparates(election, chosen, next), actual.Tie!.BrokenBy);
        }
    }

    private static TieBreak WhatSeparates(PlainElection election, int chosen, int next)
    {
        if (election.Supporters(chosen) != election.Supporters(next))
        {
            return TieBreak.Supporters;
        }

        return election.Costs[chosen] != election.Costs[next] ? TieBreak.Cost : TieBreak.Place;
    }
}
