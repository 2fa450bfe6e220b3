namespace PbPortal.Elections.Model;

/// <summary>An amount and the projects that compete for it. Each budget is counted by itself.</summary>
public sealed class Budget : SharedEntity, IRevised
{
    public int Id
    {
        get;
        set => field = IfWritable(value);
    }

    public int ElectionId
    {
        get;
        set => field = IfWritable(value);
    }

    public required LocalText Name
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>In hundredths of the currency.</summary>
    public long Amount
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>The district whose voters may vote on it, or null for everyone.</summary>
    public string? District
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>
    /// The organiser's estimate of the turnout, from which the ballot tells how many coins a project needs.
    /// </summary>
    public int? ExpectedVoters
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Null for the election's, and so are the next five.</summary>
    public BallotKind? BallotKind
    {
        get;
        set => field = IfWritable(value);
    }

    public int? MinProjects
    {
        get;
        set => field = IfWritable(value);
    }

    public int? MaxProjects
    {
        get;
        set => field = IfWritable(value);
    }

    public int? MaxCents
    {
        get;
        set => field = IfWritable(value);
    }

    public int? MinSupporters
    {
        get;
        set => field = IfWritable(value);
    }

    public int? MinPoints
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>The most that the projects on one ballot may cost together, in hundredths. Null for no cap.</summary>
    public long? MaxCost
    {
        get;
        set => field = IfWritable(value);
    }

    public int Position
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Rises with each edit, so that an editor can tell that her copy is stale.</summary>
    public int Revision
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>
    /// In order of position, when loaded by the catalog or the editor. That order breaks the count's last ties.
    /// </summary>
    public EntityCollection<Project> Projects { get; } = [];

    internal long CostOf(IEnumerable<ProjectId> projectIds) =>
        Projects.IntersectBy(projectIds, project => project.Id).Sum(project => project.Cost);

    internal override void MakeReadOnly()
    {
        base.MakeReadOnly();
        Projects.MakeReadOnly();
    }
}
