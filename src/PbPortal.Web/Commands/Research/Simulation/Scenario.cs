namespace PbPortal.Web.Commands.Research.Simulation;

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
            new Quarter(default, Radius: 0.25, Chance: 0.6, MeanCost: 50_000, CostDeviation: 20_000, Watched: false),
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
            new Quarter(
                new Place(-0.25, 0),
                Radius: 0.25,
                Chance: 0.5,
                MeanCost: 30_000,
                CostDeviation: 10_000,
                Watched: false
            ),
            new Quarter(
                new Place(0.25, 0),
                Radius: 0.25,
                Chance: 0.5,
                MeanCost: 70_000,
                CostDeviation: 10_000,
                Watched: true
            ),
        ]);

    public (Place Place, Quarter Quarter) NextPlace(SeededRandom random)
    {
        var draw = random.NextFraction();
        var index = 0;
        while (index < quarters.Length - 1 && draw >= quarters[index].Chance)
        {
            draw -= quarters[index].Chance;
            index++;
        }

        var quarter = quarters[index];
        var offset = random.NextInDisc();
        var x = quarter.Centre.X + (quarter.Radius * offset.X);
        var y = quarter.Centre.Y + (quarter.Radius * offset.Y);
        return (new Place(x, y), quarter);
    }

    private static Quarter Suburb(int east, int north)
    {
        var scale = SuburbDistance / Math.Sqrt((east * east) + (north * north));
        return new Quarter(
            new Place(east * scale, north * scale),
            Radius: 0.06,
            Chance: 0.05,
            MeanCost: 50_000,
            CostDeviation: 20_000,
            Watched: true
        );
    }
}
