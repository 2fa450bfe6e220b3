using PbPortal.Counting;

namespace PbPortal.Elections.Model;

/// <summary>
/// One vote: its texts, dates, rules and budgets. Change a stored one only through ElectionEditor.
/// </summary>
public sealed class Election : SharedEntity, IRevised
{
    public int Id
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>The name in addresses: lower-case letters, digits and dashes.</summary>
    public required string Slug
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>
    /// The slugs that it had before, oldest first. They still lead to it, and no other election gets one.
    /// </summary>
    public IReadOnlyList<string> FormerSlugs
    {
        get;
        set => field = [.. IfWritable(value)];
    } = [];

    public required LocalText Title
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

    /// <summary>Two-letter codes of the languages that the organiser writes in. The first is the main one.</summary>
    public IReadOnlyList<string> Languages
    {
        get;
        set => field = [.. IfWritable(value)];
    } = ["en"];

    /// <summary>An ISO 4217 code. Empty for an imported file that names none.</summary>
    public string Currency
    {
        get;
        set => field = IfWritable(value);
    } = "EUR";

    /// <summary>An IANA zone, in which all dates are entered and shown.</summary>
    public string TimeZone
    {
        get;
        set => field = IfWritable(value);
    } = "UTC";

    public DateTimeOffset OpensAt
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>
    /// The first instant at which a ballot is too late. "Closes on 30 June" is stored as the start of 1 July.
    /// </summary>
    public DateTimeOffset ClosesAt
    {
        get;
        set => field = IfWritable(value);
    }

    public ElectionState State
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>How often it has gone back to being a draft. A ballot form from an earlier start is refused.</summary>
    public int Restarts
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>It is on no public list, and is reached only by its address.</summary>
    public bool IsUnlisted
    {
        get;
        set => field = IfWritable(value);
    }

    public Rule Rule
    {
        get;
        set => field = IfWritable(value);
    } = Rule.Mtc;

    public Remainder Remainder
    {
        get;
        set => field = IfWritable(value);
    }

    public Excess Excess
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Projects with fewer supporters are struck before the count.</summary>
    public int MinSupporters
    {
        get;
        set => field = IfWritable(value);
    } = 1;

    /// <summary>Projects with fewer points, which are cents or ticks, are struck before the count.</summary>
    public int MinPoints
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>A greedy rule ends at the first project that does not fit.</summary>
    public bool StopAtMisfit
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>It, the minimums and the limits hold for each budget that has none of its own.</summary>
    public BallotKind BallotKind
    {
        get;
        set => field = IfWritable(value);
    }

    public int MinProjects
    {
        get;
        set => field = IfWritable(value);
    } = 1;

    public int MaxProjects
    {
        get;
        set => field = IfWritable(value);
    } = 100;

    /// <summary>The most cents of her coin that a voter may give to one project.</summary>
    public int MaxCents
    {
        get;
        set => field = IfWritable(value);
    } = 100;

    public Channels Channels
    {
        get;
        set => field = IfWritable(value);
    } = Channels.AccessCode;

    /// <summary>For <see cref="Channels.AnyEmail"/>: the domains admitted, or none for all.</summary>
    public IReadOnlyList<string> EmailDomains
    {
        get;
        set => field = [.. IfWritable(value)];
    } = [];

    /// <summary>
    /// For <see cref="Channels.CitySignIn"/>: the claim that a voter must have. Null admits all who can sign in.
    /// </summary>
    public string? EligibilityClaim
    {
        get;
        set => field = IfWritable(value);
    }

    public string? EligibilityValue
    {
        get;
        set => field = IfWritable(value);
    }

    public string? DistrictClaim
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>The claim that holds the resident id of the roll.</summary>
    public string? ResidentIdClaim
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>
    /// The portal waits after the close: because the organiser asked, for paper ballots or a ceremony, or because of a
    /// <see cref="CountRefusal"/>.
    /// </summary>
    public bool HoldPublication
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Whether an outage or a restore holds the count as well.</summary>
    public HoldReason HeldBecause
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Why its count was refused or keeps failing, while it is held for that reason.</summary>
    public string? CountRefusal
    {
        get;
        set => field = IfWritable(value);
    }

    public bool BallotsForAuditorsOnly
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Its ballots came from files. It never opens for voting.</summary>
    public bool IsImported
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Set on a rehearsal: a copy, with its own voters and ballots, of the election with this id.</summary>
    public int? RehearsalOfId
    {
        get;
        set => field = IfWritable(value);
    }

    public DateTimeOffset? ClosedAt
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Its stored ballots have been rewritten in key order since the last one was cast.</summary>
    public bool IsSealed
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>
    /// Rows that it no longer has may linger in the database's free space, until the files are rewritten.
    /// </summary>
    public bool IsWipeDue
    {
        get;
        set => field = IfWritable(value);
    }

    public DateTimeOffset? PublishedAt
    {
        get;
        set => field = IfWritable(value);
    }

    public DateTimeOffset? PersonalDataErasedAt
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Rises with any change to the election or anything in it. Caches and casting compare it.</summary>
    public long Version
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>
    /// Rises with each change that staff make to its voters. Read it from the database, not from the catalog.
    /// </summary>
    public long RollVersion
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>Rises when this row's own settings change, so that an editor can tell that her copy is stale.</summary>
    public int Revision
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>In order of position, when loaded by the catalog or the editor.</summary>
    public EntityCollection<Budget> Budgets { get; } = [];

    /// <summary>What was changed after opening, oldest first.</summary>
    public EntityCollection<PublicChange> Changes { get; } = [];

    public TimeZoneInfo Zone => TimeZones.Get(TimeZone);

    public bool IsHeld => HoldPublication || HeldBecause != HoldReason.None;

    public bool IsDueForCount => State == ElectionState.Closed && !IsHeld;

    /// <summary>It has opened, and its ballots have not gone to the count.</summary>
    public bool IsOpenOrHeld => State == ElectionState.Open || (State == ElectionState.Closed && IsHeld);

    /// <summary>It has ended, with a result or without one.</summary>
    public bool IsOver => State is ElectionState.Published or ElectionState.Cancelled;

    /// <summary>It was public, and is cancelled or a draft again. The public sees only what happened to it.</summary>
    public bool IsStopped => State == ElectionState.Cancelled || (State == ElectionState.Draft && Restarts > 0);

    /// <summary>It has been cancelled, started again, or made a draft by a restore, now or earlier.</summary>
    public bool HasLostBallots =>
        Changes.Exists(change =>
            change.BallotsDestroyed is not null || (change.Kind == PublicChangeKind.Restored && Restarts > 0)
        );

    internal bool HasTicks(Budget? budget) => BallotLimits.AsSet(this, budget).IsTicks;

    internal bool HasAnyCoin => !Budgets.All(HasTicks);

    internal bool HasOnlyTicks => Budgets.Count > 0 && !HasAnyCoin;

    /// <summary>Ticks under a greedy rule are plain votes, and no money stands behind them.</summary>
    internal bool SpeaksOfCoins(Budget budget) => !(Rule.IsGreedy() && HasTicks(budget));

    public bool Admits(Channels channel) => (Channels & channel) != 0;

    /// <summary>Newest first, back to when its ballots were last destroyed, which wipes the slate.</summary>
    internal IEnumerable<PublicChange> ChangesToPresentBallots() =>
        Enumerable.Reverse(Changes).TakeWhile(change => change.BallotsDestroyed is null);

    internal void Close(DateTimeOffset at)
    {
        State = ElectionState.Closed;
        ClosedAt = at;
    }

    public DateTimeOffset InZone(DateTimeOffset instant) => TimeZoneInfo.ConvertTime(instant, Zone);

    public DateOnly DayOf(DateTimeOffset instant) => DateOnly.FromDateTime(InZone(instant).DateTime);

    public Phase PhaseAt(DateTimeOffset now) =>
        State switch
        {
            ElectionState.Draft => Phase.Draft,
            ElectionState.Open when now < OpensAt => Phase.Upcoming,
            ElectionState.Open when now < ClosesAt => Phase.Voting,
            ElectionState.Published => Phase.Published,
            ElectionState.Cancelled => Phase.Cancelled,
            _ => Phase.Closed,
        };

    internal override void MakeReadOnly()
    {
        base.MakeReadOnly();
        Budgets.MakeReadOnly();
        Changes.MakeReadOnly();
    }
}
