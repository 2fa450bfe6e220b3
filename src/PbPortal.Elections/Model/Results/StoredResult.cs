namespace PbPortal.Elections.Model;

/// <summary>An election's result as it was published. Only <see cref="IsCompared"/> ever changes.</summary>
internal sealed class StoredResult
{
    public int ElectionId { get; set; }

    /// <summary>The version of <see cref="Content"/>. See ResultFormat.</summary>
    public int Form { get; set; }

    /// <summary>The other rules have had their turn.</summary>
    public bool IsCompared { get; set; }

    public required byte[] Content { get; set; }
}
