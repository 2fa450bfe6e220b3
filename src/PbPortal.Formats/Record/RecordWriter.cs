using System.IO.Compression;
using System.Text;
using System.Text.Json;

namespace PbPortal.Formats.Record;

/// <summary>A finished record.</summary>
/// <param name="Fingerprint">The SHA-256 of the manifest, which both copies share.</param>
/// <param name="Public">The zip that anyone may have.</param>
/// <param name="ForAuditors">The zip with the ballots, where the public one lacks them.</param>
internal sealed record WrittenRecord(string Fingerprint, byte[] Public, byte[]? ForAuditors);

/// <summary>Collects the files of a record, from any number of threads, and zips them with their manifest.</summary>
internal sealed class RecordWriter(RecordedElection election)
{
    // Every entry gets the same time, so that the same files always give the same zip.
    private static readonly DateTimeOffset NoTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly SortedDictionary<string, Part> _parts = new(StringComparer.Ordinal);

    public void AddBallots(int budget, byte[] pb) =>
        Add(RecordLayout.Ballots(budget), pb, election.BallotsForAuditorsOnly);

    public void AddTrackers(int budget, List<string> trackers)
    {
        trackers.Sort(StringComparer.Ordinal);
        var lines = new byte[trackers.Sum(tracker => tracker.Length + 1)];
        var at = 0;
        foreach (var tracker in trackers)
        {
            at += Encoding.ASCII.GetBytes(tracker, lines.AsSpan(at));
            lines[at++] = (byte)'\n';
        }

        Add(RecordLayout.Trackers(budget), lines);
    }

    public void AddTranscript(int budget, TranscriptDocument transcript) =>
        Add(RecordLayout.Transcript(budget), JsonSerializer.SerializeToUtf8Bytes(transcript, RecordLayout.CompactJson));

    public WrittenRecord Finish(IReadOnlyList<RecordedChange> changes, RecordedResult result)
    {
        Add(RecordLayout.Election, Indented(election));
        Add(RecordLayout.Changes, Indented(changes));
        Add(RecordLayout.Result, Indented(result));
        var manifest = Indented(
            new Manifest(
                RecordLayout.Format,
                RecordLayout.Version,
                _parts.ToDictionary(part => part.Key, part => part.Value.Hash)
            )
        );
        Add(RecordLayout.Manifest, manifest);
        return new WrittenRecord(
            RecordLayout.Hash(manifest),
            Zip(forAuditors: false),
            election.BallotsForAuditorsOnly ? Zip(forAuditors: true) : null
        );
    }

    private static byte[] Indented<T>(T value) =>
        [.. JsonSerializer.SerializeToUtf8Bytes(value, RecordLayout.Json), (byte)'\n'];

    private void Add(string path, byte[] content, bool forAuditors = false)
    {
        var part = new Part(content, RecordLayout.Hash(content), forAuditors);
        lock (_parts)
        {
            _parts.Add(path, part);
        }
    }

    private byte[] Zip(bool forAuditors)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, part) in _parts.Where(part => forAuditors || !part.Value.ForAuditors))
            {
                // Publication waits for this, so large files get the quick setting.
                var entry = zip.CreateEntry(
                    path,
                    part.Content.Length > 1_000_000 ? CompressionLevel.Fastest : CompressionLevel.Optimal
                );
                entry.LastWriteTime = NoTime;
                using var stream = entry.Open();
                stream.Write(part.Content);
            }
        }

        return bytes.ToArray();
    }

    private sealed record Part(byte[] Content, string Hash, bool ForAuditors);
}
