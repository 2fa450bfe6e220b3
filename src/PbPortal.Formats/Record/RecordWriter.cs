using System.IO.Compression;
using System.Text;
using System.Text.Json;

namespace PbPortal.Formats.Record;

/// <summary>Collects the files of a record, from any number of threads, and zips them with their manifest.</summary>
internal sealed class RecordWriter(RecordedElection election)
{
    // Every entry gets the same time, so that the same files always give the same zip.
    private static readonly DateTimeOffset NoTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly SortedDictionary<string, Part> _parts = new(StringComparer.Ordinal);

    /// <summary>The content of a file of trackers. It takes a third of the memory that the list does.</summary>
    public static byte[] LinesOf(List<string> trackers)
    {
        trackers.Sort(StringComparer.Ordinal);
        var lines = new byte[trackers.Sum(tracker => tracker.Length + 1)];
        var at = 0;
        foreach (var tracker in trackers)
        {
            at += Encoding.ASCII.GetBytes(tracker, lines.AsSpan(at));
            lines[at++] = (byte)'\n';
        }

        return lines;
    }

    public void AddBallots(int budgetNumber, byte[] pb) =>
        Add(RecordLayout.Ballots(budgetNumber), pb, election.BallotsForAuditorsOnly);

    public void AddTrackers(int budgetNumber, byte[] lines) => Add(RecordLayout.Trackers(budgetNumber), lines);

    public void AddTranscript(int budgetNumber, TranscriptDocument transcript) =>
        Add(
            RecordLayout.Transcript(budgetNumber),
            JsonSerializer.SerializeToUtf8Bytes(transcript, RecordLayout.CompactJson)
        );

    public WrittenRecord Finish(IReadOnlyList<RecordedChange> changes, RecordedResult result)
    {
        Add(RecordLayout.Election, Indented(election));
        Add(RecordLayout.Changes, Indented(changes));
        Add(RecordLayout.Result, Indented(result));
        var hashes = _parts.ToDictionary(part => part.Key, part => part.Value.Hash);
        var manifest = Indented(new Manifest(RecordLayout.Format, election.VersionNeeded(), hashes));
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
                var level = part.Content.Length > 1_000_000 ? CompressionLevel.Fastest : CompressionLevel.Optimal;
                var entry = zip.CreateEntry(path, level);
                entry.LastWriteTime = NoTime;
                using var stream = entry.Open();
                stream.Write(part.Content);
            }
        }

        return bytes.ToArray();
    }

    private sealed record Part(byte[] Content, string Hash, bool ForAuditors);
}
