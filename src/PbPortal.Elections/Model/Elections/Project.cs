namespace PbPortal.Elections.Model;

public sealed class Project : SharedEntity, IRevised
{
    public ProjectId Id
    {
        get;
        set => field = IfWritable(value);
    }

    public int BudgetId
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>
    /// The organiser's own id for it, unique in its budget: the id in files, on paper and in the API.
    /// </summary>
    public required string Code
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
    public long Cost
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Markdown.</summary>
    public LocalText Description
    {
        get;
        set => field = IfWritable(value);
    } = LocalText.Empty;

    public LocalText Category
    {
        get;
        set => field = IfWritable(value);
    } = LocalText.Empty;

    /// <summary>Where in the town it is. Its place in the budget's list is another thing.</summary>
    public LocalText Place
    {
        get;
        set => field = IfWritable(value);
    } = LocalText.Empty;

    /// <summary>A <see cref="Picture"/>, served at <c>/pictures/{id}</c>.</summary>
    public Guid? PhotoId
    {
        get;
        set => field = IfWritable(value);
    }

    public LocalText PhotoAlt
    {
        get;
        set => field = IfWritable(value);
    } = LocalText.Empty;

    /// <summary>Of the projects in a budget that share this label, at most one is funded.</summary>
    public string? RivalGroup
    {
        get;
        set => field = IfWritable(value);
    }

    public bool IsWithdrawn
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
}
