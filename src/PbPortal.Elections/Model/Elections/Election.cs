using Microsoft.EntityFrameworkCore;
using PbPortal.Counting;

namespace PbPortal.Elections.Model;

/// <summary>
/// One vote: its texts, dates, rules and budgets. Change it only through <see cref="ElectionEditor"/>.
/// </summary>
[Index(nameof(Slug), IsUnique = true)]
public sealed class Election
{
    public int Id { get; set; }

    /// <summary>The name in addresses: lower-case letters, digits and dashes.</summary>
    public required string Slug { get; set; }

    public required LocalText Title { get; set; }

    /// <summary>Markdown.</summary>
    public LocalText Description { get; set; } = LocalText.Empty;

    /// <summary>Two-letter codes of the languages that the organiser writes in. The first is the main one.</summary>
    public string[] Languages { get; set; } = ["en"];

    /// <summary>An ISO 4217 code. Empty for an imported file that names none.</summary>
    public string Currency { get; set; } = "EUR";

    /// <summary>An IANA zone, in which all dates are entered and shown.</summary>
    public string TimeZone { get; set; } = "UTC";

    public DateTimeOffset OpensAt { get; set; }

    /// <summary>
    /// The first instant at which a ballot is too late. "Closes on 30 June" is stored as the start of 1 July.
    /// </summary>
    public DateTimeOffset ClosesAt { get; set; }

    public ElectionState State { get; set; }

    public Rule Rule { get; set; } = Rule.Mtc;

    public Remainder Remainder { get; set; }

    public Excess Excess { get; set; }

    /// <summary>Projects with fewer supporters are struck before the count.</summary>
    public int MinSupporters { get; set; } = 1;

    public int MinProjects { get; set; } = 1;

    public int MaxProjects { get; set; } = 100;

    /// <summary>The most cents of her coin that a voter may give to one project.</summary>
    public int MaxCents { get; set; } = 100;

    public Channels Channels { get; set; } = Channels.AccessCode;

    /// <summary>For <see cref="Channels.AnyEmail"/>: the domains admitted, or none for all.</summary>
    public string[] EmailDomains { get; set; } = [];

    /// <summary>
    /// For <see cref="Channels.CitySignIn"/>: the claim that a voter must have. Null admits all who can sign in.
    /// </summary>
    public string? EligibilityClaim { get; set; }

    public string? EligibilityValue { get; set; }

    public string? DistrictClaim { get; set; }

    /// <summary>The claim that holds the resident id of the roll.</summary>
    public string? ResidentIdClaim { get; set; }

    /// <summary>The organiser asked the portal to wait after the close, for paper ballots or a ceremony.</summary>
    public bool HoldPublication { get; set; }

    /// <summary>Why the portal itself holds the count, if it does.</summary>
    public HoldReason HeldBecause { get; set; }

    public bool BallotsForAuditorsOnly { get; set; }

    /// <summary>Its ballots came from files. It never opens for voting.</summary>
    public bool IsImported { get; set; }

    /// <summary>Set on a rehearsal: a copy, with its own voters and ballots, of the election with this id.</summary>
    public int? RehearsalOfId { get; set; }

    public DateTimeOffset? ClosedAt { get; set; }

    /// <summary>Its stored ballots have been rewritten in key order since the last one was cast.</summary>
    public bool IsSealed { get; set; }

    public DateTimeOffset? PublishedAt { get; set; }

    public DateTimeOffset? PersonalDataErasedAt { get; set; }

    /// <summary>Rises with any change to the election or anything in it. Caches and casting compare it.</summary>
    public long Version { get; set; }

    /// <summary>Rises when this row's own settings change, so that an editor can tell that her copy is stale.</summary>
    public int Revision { get; set; }

    /// <summary>In order of position, when loaded by the catalog or the editor.</summary>
    public List<Budget> Budgets { get; } = [];

    /// <summary>What was changed after opening, oldest first.</summary>
    public List<PublicChange> Changes { get; } = [];

    public TimeZoneInfo Zone => TimeZoneInfo.FindSystemTimeZoneById(TimeZone);

    public bool IsHeld => HoldPublication || HeldBecause != HoldReason.None;

    public bool Admits(Channels channel) => (Channels & channel) != 0;

    public DateTimeOffset InZone(DateTimeOffset instant) => TimeZoneInfo.ConvertTime(instant, Zone);

    public DateOnly DayOf(DateTimeOffset instant) => DateOnly.FromDateTime(InZone(instant).DateTime);

    public Phase PhaseAt(DateTimeOffset now) =>
        State switch
        {
            ElectionState.Draft => Phase.Draft,
            ElectionState.Open when now < OpensAt => Phase.Upcoming,
            ElectionState.Open when now < ClosesAt => Phase.Voting,
            ElectionState.Published => Phase.Published,
            _ => Phase.Closed,
        };
}
