using PbPortal.Counting;

namespace PbPortal.Web.Commands.Research.Simulation;

/// <summary>The paper's simulation: many small random cities, each counted by the six rules that it compares.</summary>
/// <param name="Scenario">The plan of the cities.</param>
/// <param name="Weights">How voters split their coins. A seed gives the same cities under every weighting.</param>
/// <param name="Remainder">For the two rules that read it.</param>
internal sealed record Experiment(Scenario Scenario, Weights Weights, Remainder Remainder)
{
    // The paper does not give these sizes. They are ones at which its figures come out.
    public const int Voters = 100;
    public const int Projects = 100;
    public const long Budget = 500_000_00;

    /// <summary>So many that rounding a weight to whole points does not show in the results.</summary>
    private const int PointsInBallot = 1_000_000;

    private static readonly Rule[] Rules = [Rule.Gs, Rule.Ewt, Rule.Mt, Rule.Gsc, Rule.Ewtc, Rule.Mtc];

    /// <summary>Counts that many cities, and reports after each how many are done.</summary>
    public RuleMeans[] Run(int runs, ulong seed, IProgress<int>? progress = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        var seeds = new SeededRandom(seed);
        var means = Array.ConvertAll(Rules, rule => new RuleMeans(rule, new Metrics(0, 0, 0, 0), 0));
        for (var run = 1; run <= runs; run++)
        {
            var city = new City(Scenario, Projects, Voters, seeds.NextBits());
            var contest = Vote(city);
            means = Array.ConvertAll(means, soFar => Include(soFar, run, city, contest));
            progress?.Report(run);
        }

        return means;
    }

    private Contest Vote(City city)
    {
        var ballots = new BallotBoxBuilder(Projects);
        for (var voter = 0; voter < Voters; voter++)
        {
            ballots.Add(city.NextBallot(Weights, PointsInBallot));
        }

        return new Contest(Budget, city.Projects, ballots.Build());
    }

    private RuleMeans Include(RuleMeans soFar, int run, City city, Contest contest)
    {
        var transcript = Counter.Count(contest, new CountOptions(soFar.Rule, Remainder));
        var metrics = Counter.Measure(contest, transcript);
        var groupShare = (double)transcript.Funded.Where(p => city.Watched[p]).Sum(p => city.Projects[p].Cost) / Budget;
        double Mean(double before, double next) => before + ((next - before) / run);
        return new RuleMeans(
            soFar.Rule,
            new Metrics(
                Mean(soFar.Metrics.Satisfaction, metrics.Satisfaction),
                Mean(soFar.Metrics.NormalisedSatisfaction, metrics.NormalisedSatisfaction),
                Mean(soFar.Metrics.Anger, metrics.Anger),
                Mean(soFar.Metrics.AverageCost, metrics.AverageCost)
            ),
            Mean(soFar.GroupShare, groupShare)
        );
    }
}
