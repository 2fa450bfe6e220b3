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

    internal override void MakeReadOnly()
    {
        base.MakeReadOnly();
        Projects.MakeReadOnly();
    }
}
