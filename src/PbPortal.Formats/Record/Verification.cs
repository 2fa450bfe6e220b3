namespace PbPortal.Formats.Record;

/// <summary>
/// What a check of a record found. Texts may hold whatever the record does, so clean them for where they are shown.
/// </summary>
internal sealed class Verification
{
    public string? Title { get; set; }

    /// <summary>The SHA-256 of the manifest, to compare with the results page.</summary>
    public string? Fingerprint { get; set; }

    /// <summary>What was checked and held, and what could not be checked.</summary>
    public List<string> Findings { get; } = [];

    public List<string> Problems { get; } = [];

    public int Recounted { get; set; }

    public int NotRecounted { get; set; }
}
