using System.Text.Json;
using PbPortal.Counting.Tests.Exact;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Counting.Tests.Properties;

/// <summary>What every rule promises under every option.</summary>
public sealed class InvariantTests
{
    public static TheoryData<Rule, Remainder, Excess> All => EveryOption.Rows(_ => true);

    [Theory]
    [MemberData(nameof(All))]
    public void The_budget_is_kept_nothing_that_fits_is_left_out_and_books_and_replays_add_up(
        Rule rule,
        Remainder remainder,
        Excess excess
    )
    {
        void Check(PlainElection election) => CheckAll(election, new CountOptions(rule, remainder, excess));

        Property.ForAll(500, RandomElections.WithOptions, Check);
        Property.ForAll(10, RandomElections.Crowded, Check);
        Property.ForAll(rule == Rule.Mes ? 10 : 100, RandomElections.NearTolerance, Check);
    }

    [Theory]
    [InlineData("Switzerland_Zurich_D10.pb")]
    [InlineData("Netherlands_Assen_2024.pb")]
    public void The_same_holds_in_a_real_election(string file)
    {
        var election = PbReader.ReadFile(TestFiles.RealElection(file)).File!.ToContest().ToPlain();

        Assert.All(OptionNames.PracticalRules.SelectMany(EveryOption.Of), options => CheckAll(election, options));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Shuffling_the_ballots_and_their_marks_changes_no_bit(Rule rule, Remainder remainder, Excess excess)
    {
        var random = new Random(1);
        void Check(PlainElection election)
        {
            var options = election.WithMinimums(new CountOptions(rule, remainder, excess));
            var contest = election.ToContest();
            var shuffled = new BallotBoxBuilder(election.Costs.Length);
            foreach (var ballot in election.Points.OrderBy(_ => random.Next()))
            {
                shuffled.Add([.. EngineInput.Marks(ballot).OrderBy(_ => random.Next())]);
            }

            Assert.Equal(
                Everything(contest, options),
                Everything(new Contest(contest.Budget, contest.Projects, shuffled.Build()), options)
            );
        }

        Property.ForAll(100, RandomElections.WithOptions, Check);
        Property.ForAll(10, RandomElections.Crowded, Check);
    }

    /// <summary>JSON writes each double with enough digits to tell it from every other.</summary>
    private static string Everything(Contest contest, CountOptions options)
    {
        var transcript = Counter.Count(contest, options);
        return JsonSerializer.Serialize(transcript) + JsonSerializer.Serialize(Counter.Analyse(contest, transcript));
    }

    private static void CheckAll(PlainElection election, CountOptions options)
    {
        var transcript = election.Count(options);
        CheckOutcome(election, transcript);
        CheckBooks(election, transcript);
        CheckReplays(election, transcript);
    }

    private static void CheckOutcome(PlainElection election, Transcript transcript)
    {
        Assert.Equal(election.Cost(transcript.Funded), transcript.Spent);
        Assert.InRange(transcript.Spent, 0, election.Budget);
        Assert.Equal(transcript.Funded, transcript.Rounds.Where(round => round.Funds()).Select(round => round.Project));
        Assert.Equal(
            transcript.Funded.Order(),
            election.Projects.Where(p => transcript.Projects[p].Fate == Fate.Funded)
        );
        foreach (var (place, project) in transcript.Funded.Index())
        {
            Assert.True(
                election.CanAdd([.. transcript.Funded.Take(place)], project),
                "A project was funded twice, struck or beside its rival."
            );
        }

        Assert.DoesNotContain(election.Projects, project =>
            transcript.Ballots > 0 && election.CanAdd(transcript.Funded, project)
        );
    }

    private static void CheckBooks(PlainElection election, Transcript transcript)
    {
        var slack = Slack(transcript);
        var left = election.Budget;
        var held = transcript.Purse * transcript.Ballots;
        foreach (var round in transcript.Rounds)
        {
            var cost = round.Funds() ? election.Costs[round.Project] : 0;
            Assert.Equal(left - cost, round.Left);
            Assert.Equal(cost, round.Paid + round.FromRemainder, slack);
            Assert.Equal(held - round.Paid - round.Exhausted, round.Held, slack);
            Assert.True(
                round is { Paid: >= 0, FromRemainder: >= 0, Exhausted: >= 0, Held: >= 0 },
                "An amount is negative."
            );
            if (round.Kind is StepKind.Support or StepKind.Transfers or StepKind.EqualShares)
            {
                Assert.Equal(cost, round.Paid, slack);
            }

            if (round.Kind is StepKind.Support or StepKind.Transfers or StepKind.Eliminated)
            {
                Assert.Equal(held, round.Support.Sum(), slack);
            }

            left = round.Left;
            held = round.Held;
        }
    }

    private static void CheckReplays(PlainElection election, Transcript transcript)
    {
        var slack = Slack(transcript);
        var paid = new double[transcript.Rounds.Count];
        var flows = new double[election.Costs.Length, election.Costs.Length];
        foreach (var ballot in election.StruckBallots().Select(EngineInput.Marks))
        {
            var trace = Counter.Replay(transcript, ballot);
            var purse = transcript.Purse;
            foreach (var payment in trace.Payments)
            {
                Assert.True(payment.Paid >= 0 && payment.Paid <= purse, "A voter paid what she did not have.");
                Assert.True(
                    Array.Exists(ballot, mark => mark.Project == payment.Project),
                    "She paid for a project not her own."
                );
                Assert.Equal(purse - payment.Paid, payment.Purse, slack);
                purse = payment.Purse;
                paid[payment.Round] += payment.Paid;
                Array.ForEach(ballot, mark => flows[mark.Project, payment.Project] += payment.Paid);
            }

            Assert.Equal(purse, trace.Unspent, slack);
        }

        foreach (var (round, sum) in transcript.Rounds.Zip(paid))
        {
            Assert.Equal(round.Paid, sum, slack);
        }

        foreach (var (project, spending) in Counter.Analyse(election.ToContest(), transcript).Spending.Index())
        {
            Assert.Equal(transcript.Funded.Select(winner => flows[project, winner]), spending.Paid, (a, b) =>
                Math.Abs(a - b) <= slack
            );
        }
    }

    /// <summary>The count's own tolerance, and a little for rounding.</summary>
    private static double Slack(Transcript transcript) => (transcript.Budget + 1) * 1.1e-10;
}
