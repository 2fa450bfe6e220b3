namespace PbPortal.Elections.Model;

/// <summary>Something that an organiser changed after opening, with the reason that the public sees.</summary>
public sealed class PublicChange : SharedEntity
{
    public int Id
    {
        get;
        set => field = Checked(value);
    }

    public int ElectionId
    {
        get;
        set => field = Checked(value);
    }

    public DateTimeOffset At
    {
        get;
        set => field = Checked(value);
    }

    public PublicChangeKind Kind
    {
        get;
        set => field = Checked(value);
    }

    /// <summary>The project that was mended or withdrawn.</summary>
    public ProjectId? ProjectId
    {
        get;
        set => field = Checked(value);
    }

    /// <summary>The new deadline, where the change set one.</summary>
    public DateTimeOffset? Deadline
    {
        get;
        set => field = Checked(value);
    }

    public required string Reason
    {
        get;
        set => field = Checked(value);
    }
}
