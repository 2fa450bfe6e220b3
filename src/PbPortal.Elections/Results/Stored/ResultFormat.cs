using System.IO.Compression;
using System.Text.Json;

namespace PbPortal.Elections.Results;

/// <summary>
/// Results as the database keeps them. Form 1 is gzipped JSON of the types in this folder and of those that they hold:
/// Turnout from Formats, and Transcript, Analysis and Metrics from Counting. A stored row is never rewritten or
/// recounted, so a change to their members needs a new form here, and a reader for each earlier one.
/// </summary>
internal static class ResultFormat
{
    public const int Current = 1;

    private static readonly JsonSerializerOptions Strict = new() { RespectRequiredConstructorParameters = true };

    public static byte[] Write<T>(T value)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest, leaveOpen: true))
        {
            JsonSerializer.Serialize(gzip, value, Strict);
        }

        return bytes.ToArray();
    }

    public static T Read<T>(int form, byte[] content)
    {
        if (form != Current)
        {
            throw new NotSupportedException(
                $"A result is stored in form {form}, which only a newer version of PbPortal reads."
            );
        }

        using var gzip = new GZipStream(new MemoryStream(content), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<T>(gzip, Strict)!;
    }
}
