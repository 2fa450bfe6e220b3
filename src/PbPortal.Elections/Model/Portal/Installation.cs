using System.ComponentModel.DataAnnotations.Schema;

namespace PbPortal.Elections.Model;

/// <summary>The one row that describes the database itself.</summary>
internal sealed class Installation
{
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public int Id { get; set; } = 1;

    /// <summary>A demo's database is never served as a real one, nor a real one as a demo.</summary>
    public bool IsDemo { get; set; }

    /// <summary>When some instance was last known to be running, to within a minute.</summary>
    public DateTimeOffset AliveAt { get; set; }

    /// <summary>A restore may have brought back removed staff, so none sign in until the operator has looked.</summary>
    public bool AwaitsStaffReview { get; set; }

    /// <summary>Which notion of the same id, address and name the voters' stored keys follow.</summary>
    public int SpellingVersion { get; set; }

    /// <summary>Staff without an authenticator can do nothing but set one up.</summary>
    public bool RequiresSecondFactor { get; set; }

    /// <summary>When a backup was last made, by the command or on schedule.</summary>
    public DateTimeOffset? BackedUpAt { get; set; }

    /// <summary>The last address that kept sending forwarded headers though it is not a trusted proxy.</summary>
    public string? UntrustedProxy { get; set; }

    public DateTimeOffset? UntrustedProxySeenAt { get; set; }
}
