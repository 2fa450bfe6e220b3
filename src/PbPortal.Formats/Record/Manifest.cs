namespace PbPortal.Formats.Record;

/// <summary>The <c>manifest.json</c> of a record. Its hash is the fingerprint.</summary>
/// <param name="Format">Always <see cref="RecordLayout.Format"/>.</param>
/// <param name="Version">Rises when a verifier of the version before could no longer check a record.</param>
/// <param name="Files">
/// The SHA-256 of every other file, ballots kept for auditors included, in lower-case hex by path.
/// </param>
internal sealed record Manifest(string Format, int Version, IReadOnlyDictionary<string, string> Files);
