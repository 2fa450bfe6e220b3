using System.IO.Compression;
using System.Text.Json;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Record;

/// <summary>
/// A record's zip, read as if a stranger had made it. Nothing is written to disk, and every size is bounded.
/// </summary>
internal sealed class RecordArchive : IDisposable
{
    public const long MostBytes = 2_000_000_000;
    public const int MostFiles = 10_000;
    public const int MostFileBytes = 1_000_000_000;
    public const int MostJsonBytes = 300_000_000;
    public const long MostUnpackedBytes = 4_000_000_000;

    private readonly ZipArchive _zip;
    private readonly Dictionary<string, ZipArchiveEntry> _files = new(StringComparer.Ordinal);

    /// <exception cref="RecordException">It is no zip, or is past a limit.</exception>
    public RecordArchive(Stream zip)
    {
        if (zip.Length > MostBytes)
        {
            throw new RecordException($"The file is larger than the limit of {CellText.Number(MostBytes)} bytes.");
        }

        try
        {
            _zip = new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true);
            ListFiles();
        }
        catch (Exception damage) when (IsDamage(damage))
        {
            throw new RecordException(
                "The file is not a zip archive, or it is damaged or cut short. Download the record again."
            );
        }
    }

    public IEnumerable<string> Paths => _files.Keys;

    public bool Has(string path) => _files.ContainsKey(path);

    public byte[] Read(string path)
    {
        var entry = _files.GetValueOrDefault(path) ?? throw new RecordException($"{path} is missing.");
        try
        {
            // The stated length may be a lie, so memory follows what really comes out.
            using var stream = entry.Open();
            using var content = new MemoryStream((int)Math.Min(entry.Length, 1 << 24));
            var buffer = new byte[1 << 16];
            while (content.Length <= entry.Length)
            {
                var count = stream.Read(buffer);
                if (count == 0)
                {
                    break;
                }

                content.Write(buffer, 0, count);
            }

            return content.Length == entry.Length ? content.ToArray() : throw new InvalidDataException();
        }
        catch (Exception damage) when (IsDamage(damage))
        {
            throw new RecordException($"{CellText.Quoted(path)} cannot be unpacked: the zip is damaged or encrypted.");
        }
    }

    public JsonDocument ReadJson(string path)
    {
        try
        {
            return JsonDocument.Parse(Read(path), new JsonDocumentOptions { AllowDuplicateProperties = false });
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw new RecordException($"{path} is not valid JSON: {fault.Message}");
        }
    }

    public T Read<T>(string path)
    {
        using var json = ReadJson(path);
        try
        {
            if (HasNullInList(json.RootElement))
            {
                throw NullFound();
            }

            return json.Deserialize<T>(RecordLayout.Json) ?? throw NullFound();
        }
        catch (JsonException fault)
        {
            throw new RecordException(
                $"{path} has a missing or malformed value at {CellText.Quoted(fault.Path ?? "$")}."
            );
        }

        RecordException NullFound() => new($"{path} has a null where a value is needed.");
    }

    public void Dispose() => _zip.Dispose();

    private static bool IsDamage(Exception failure) =>
        failure
            is InvalidDataException
                or IOException
                or NotSupportedException
                or ArgumentException
                or OverflowException;

    // The serializer enforces nullability on properties only.
    private static bool HasNullInList(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Array => json.EnumerateArray()
                .Any(item => item.ValueKind == JsonValueKind.Null || HasNullInList(item)),
            JsonValueKind.Object => json.EnumerateObject().Any(property => HasNullInList(property.Value)),
            _ => false,
        };

    private void ListFiles()
    {
        if (_zip.Entries.Count > MostFiles)
        {
            throw new RecordException($"The zip has more than the limit of {CellText.Number(MostFiles)} files.");
        }

        var total = 0L;
        foreach (var entry in _zip.Entries.Where(entry => entry.Length != 0 || !entry.FullName.EndsWith('/')))
        {
            var limit = entry.FullName.EndsWith(".json", StringComparison.Ordinal) ? MostJsonBytes : MostFileBytes;
            if (entry.Length < 0 || entry.Length > limit)
            {
                throw new RecordException(
                    $"{CellText.Quoted(entry.FullName)} unpacks to more"
                        + $" than the limit of {CellText.Number(limit)} bytes."
                );
            }

            total += entry.Length;
            if (total > MostUnpackedBytes)
            {
                throw new RecordException(
                    $"The zip unpacks to more than the limit of {CellText.Number(MostUnpackedBytes)} bytes."
                );
            }

            if (!_files.TryAdd(entry.FullName, entry))
            {
                throw new RecordException(
                    $"The zip holds {CellText.Quoted(entry.FullName)} twice,"
                        + " so two readers could see different contents."
                );
            }
        }
    }
}
