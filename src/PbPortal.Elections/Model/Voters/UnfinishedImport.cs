namespace PbPortal.Elections.Model;

/// <summary>A file of which only some rows are in a draft's roll.</summary>
internal sealed class UnfinishedImport
{
    public int ElectionId { get; set; }

    public required string FileHash { get; set; }
}
