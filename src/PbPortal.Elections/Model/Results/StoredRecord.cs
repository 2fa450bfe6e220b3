namespace PbPortal.Elections.Model;

/// <summary>A copy of an election's record, byte for byte as it was published.</summary>
internal sealed class StoredRecord
{
    public int ElectionId { get; set; }

    /// <summary>It holds ballots that the public copy lacks.</summary>
    public bool ForAuditors { get; set; }

    public required byte[] Zip { get; set; }
}
