using System.Globalization;
using PbPortal.Counting;

namespace PbPortal.Web.Commands.Research.Simulation;

/// <summary>
/// A random city: its projects, and a stream of ballots from voters who support the ten projects nearest to them.
/// </summary>
internal sealed class City
{
    public const int BallotLength = 10;

    private const long LowestCost = 1_000;

    /// <summary>Keeps the weight finite for a voter who lives on the very spot of a project.</summary>
    private const double LeastDistance = 1e-12;

    private readonly Scenario scenario;
    private readonly SeededRandom random;
    private readonly NearestPlaces places;
    private readonly int[] nearest;
    private readonly double[] weights;
    private readonly Mark[] ballot;

    /// <param name="scenario">The plan.</param>
    /// <param name="projects">How many; at least one.</param>
    /// <param name="voters">About how many ballots will be drawn. This changes only the speed.</param>
    /// <param name="seed">Decides all the rest.</param>
    public City(Scenario scenario, int projects, int voters, ulong seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(projects);
        this.scenario = scenario;
        random = new SeededRandom(seed);
        var sites = new Place[projects];
        var candidates = new Candidate[projects];
        var watched = new bool[projects];
        for (var i = 0; i < projects; i++)
        {
            var (site, quarter) = scenario.NextPlace(random);
            sites[i] = site;
            var drawnCost = (long)Math.Round(random.NextNormal(quarter.MeanCost, quarter.CostDeviation));
            var cost = Math.Max(LowestCost, drawnCost);
            candidates[i] = new Candidate((i + 1).ToString(CultureInfo.InvariantCulture), cost * 100);
            watched[i] = quarter.Watched;
        }

        Projects = candidates;
        Watched = watched;
        var length = Math.Min(BallotLength, projects);
        places = new NearestPlaces(sites, length, voters);
        nearest = new int[length];
        weights = new double[length];
        ballot = new Mark[length];
    }

    /// <summary>Numbered from 1. Costs are whole currency units.</summary>
    public IReadOnlyList<Candidate> Projects { get; }

    /// <summary>
    /// For each project, whether it is in the part of the city whose share of the budget is reported.
    /// </summary>
    public IReadOnlyList<bool> Watched { get; }

    /// <summary>The next voter's ballot, nearest project first. It is overwritten by the next call.</summary>
    /// <param name="weighting">How she splits her points.</param>
    /// <param name="points">
    /// Her total, at least <see cref="BallotLength"/>. Each of her projects gets at least one.
    /// </param>
    public ReadOnlySpan<Mark> NextBallot(Weights weighting, int points)
    {
        places.Find(scenario.NextPlace(random).Place, nearest, weights);
        var total = 0.0;
        for (var i = 0; i < weights.Length; i++)
        {
            var distance = Math.Sqrt(weights[i]) + LeastDistance;
            weights[i] = weighting switch
            {
                Weights.Inverse => 1 / distance,
                Weights.Distance => distance,
                _ => 1,
            };
            total += weights[i];
        }

        // Rounding the running total, not each part, makes the parts add up.
        var running = 0.0;
        var given = 0;
        for (var i = 0; i < ballot.Length; i++)
        {
            running += weights[i];
            var rounded = (int)((points * running / total) + 0.5);
            var marksToCome = ballot.Length - 1 - i;
            var upToHere = Math.Clamp(rounded, given + 1, points - marksToCome);
            ballot[i] = new Mark(nearest[i], upToHere - given);
            given = upToHere;
        }

        return ballot;
    }
}
