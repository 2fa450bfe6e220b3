using PbPortal.Elections.Model;

namespace PbPortal.Elections.Demo;

/// <summary>An invented project, with its cost in whole euros.</summary>
internal sealed record DemoProject(string Name, int Cost, string Category, string Place, string Description)
{
    public const string Green = "Parks and nature";
    public const string Streets = "Streets and cycling";
    public const string Children = "Children";
    public const string Sport = "Sport";
    public const string Culture = "Culture";
    public const string Care = "Health and care";

    public string? RivalGroup { get; init; }

    /// <summary>How often the invented voters pick it, beside the others.</summary>
    public double Appeal { get; init; } = 1;

    public static Budget Budget(
        string name,
        string? district,
        int amount,
        int expectedVoters,
        int firstCode,
        DemoProject[] ideas
    )
    {
        var budget = new Budget
        {
            Name = name,
            District = district,
            Amount = amount * 100L,
            ExpectedVoters = expectedVoters,
            Position = firstCode,
        };
        foreach (var (position, idea) in ideas.Index())
        {
            budget.Projects.Add(idea.ToProject(code: firstCode + position, position));
        }

        return budget;
    }

    private Project ToProject(int code, int position) =>
        new()
        {
            Code = $"{code}",
            Name = Name,
            Cost = Cost * 100L,
            Category = Category,
            Place = Place,
            Description = Description,
            RivalGroup = RivalGroup,
            Position = position,
        };
}
