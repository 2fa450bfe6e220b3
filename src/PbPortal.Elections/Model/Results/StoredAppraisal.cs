namespace PbPortal.Elections.Model;

/// <summary>What one set of winners means for a budget's voters. It is derived from the published record.</summary>
internal sealed class StoredAppraisal
{
    public int ElectionId { get; set; }

    /// <inheritdoc cref="StoredComparison.Place"/>
    public int Place { get; set; }

    /// <summary>Whose winners: a rule's name, or "original" for those that an imported file names.</summary>
    public required string Winners { get; set; }

    public int Form { get; set; }

    public required byte[] Content { get; set; }
}
