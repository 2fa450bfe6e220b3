namespace PbPortal.Elections.Backups;

/// <summary>The settings under <c>Backups</c>.</summary>
internal sealed class BackupOptions
{
    public const string Section = "Backups";

    /// <summary>0 for no scheduled backups.</summary>
    public int EveryHours { get; set; }

    public int Keep { get; set; } = 7;

    /// <summary>Null for <c>backups</c> in the data folder.</summary>
    public string? Folder { get; set; }
}
