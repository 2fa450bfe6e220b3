namespace PbPortal.Elections.Model;

/// <summary>An amount and the projects that compete for it. Each budget is counted by itself.</summary>
public sealed class Budget
{
    public int Id { get; set; }

    public int ElectionId { get; set; }

    public required LocalText Name { get; set; }

    /// <summary>In hundredths of the currency.</summary>
    public long Amount { get; set; }

    /// <summary>The district whose voters may vote on it, or null for everyone.</summary>
    public string? District { get; set; }

    /// <summary>
    /// The organiser's estimate of the turnout, from which the ballot tells how many coins a project needs.
    /// </summary>
    public int? ExpectedVoters { get; set; }

    public int Position { get; set; }

    /// <summary>Rises with each edit, so that an editor can tell that her copy is stale.</summary>
    public int Revision { get; set; }

    /// <summary>
    /// In order of position, when loaded by the catalog or the editor. That order breaks the count's last ties.
    /// </summary>
    public List<Project> Projects { get; } = [];
}
