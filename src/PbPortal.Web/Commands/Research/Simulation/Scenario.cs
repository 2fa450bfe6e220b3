namespace PbPortal.Web.Commands.Research.Simulation;

/// <summary>A round part of a city.</summary>
/// <param name="Centre">Its middle.</param>
/// <param name="Radius">Its size.</param>
/// <param name="Chance">How likely a voter or a project is to be in it.</param>
/// <param name="MeanCost">Of its projects, in currency units.</param>
/// <param name="CostDeviation">The standard deviation of those costs.</param>
/// <param name="Watched">Whether the experiment reports the share of the budget that is spent here.</param>
internal sealed record Quarter(
    Place Centre,
    double Radius,
    double Chance,
    double MeanCost,
    double CostDeviation,
    bool Watched
);

/// <summary>The plan of a simulated city.</summary>
internal sealed class Scenario
{
    private const double SuburbDistance = 0.44;

    private readonly Quarter[] quarters;

    private Scenario(Quarter[] quarters) => this.quarters = quarters;

    /// <summary>
    /// Scenario 1: a centre and eight suburbs, with the same costs everywhere. The suburbs are watched.
    /// </summary>
    public static Scenario Suburbs { get; } =
        new([
            new Quarter(default, 0.25, 0.6, 50_000, 20_000, Watched: false),
            Suburb(1, 0),
            Suburb(1, 1),
            Suburb(0, 1),
            Suburb(-1, 1),
            Suburb(-1, 0),
            Suburb(-1, -1),
            Suburb(0, -1),
            Suburb(1, -1),
        ]);

    /// <summary>
    /// Scenario 2: two discs that touch, one with cheap projects and one with dear ones. The dear one is watched.
    /// </summary>
    public static Scenario CheapAndDear { get; } =
        new([
            new Quarter(new Place(-0.25, 0), 0.25, 0.5, 30_000, 10_000, Watched: false),
            new Quarter(new Place(0.25, 0), 0.25, 0.5, 70_000, 10_000, Watched: true),
        ]);

    public (Place Place, Quarter Quarter) NextPlace(SeededRandom random)
    {
        var draw = random.NextFraction();
        var index = 0;
        while (index < quarters.Length - 1 && draw >= quarters[index].Chance)
        {
            draw -= quarters[index++].Chance;
        }

        var quarter = quarters[index];
        var offset = random.NextInDisc();
        return (
            new Place(quarter.Centre.X + (quarter.Radius * offset.X), quarter.Centre.Y + (quarter.Radius * offset.Y)),
            quarter
        );
    }

    private static Quarter Suburb(int east, int north)
    {
        var scale = SuburbDistance / Math.Sqrt((east * east) + (north * north));
        return new Quarter(new Place(east * scale, north * scale), 0.06, 0.05, 50_000, 20_000, Watched: true);
    }
}
