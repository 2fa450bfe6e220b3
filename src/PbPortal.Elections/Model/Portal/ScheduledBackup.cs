using System.ComponentModel.DataAnnotations;

namespace PbPortal.Elections.Model;

/// <summary>A backup that the schedule has begun from this database. The row outlives its file.</summary>
internal sealed class ScheduledBackup
{
    [Key]
    public required string FileName { get; set; }

    public DateTimeOffset BegunAt { get; set; }

    public bool IsMidVote { get; set; }

    public bool IsWritten { get; set; }
}
