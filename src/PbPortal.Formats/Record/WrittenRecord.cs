namespace PbPortal.Formats.Record;

/// <summary>A finished record.</summary>
/// <param name="Fingerprint">The SHA-256 of the manifest, which both copies share.</param>
/// <param name="Public">The zip that anyone may have.</param>
/// <param name="ForAuditors">The zip with the ballots, where the public one lacks them.</param>
internal sealed record WrittenRecord(string Fingerprint, byte[] Public, byte[]? ForAuditors);
