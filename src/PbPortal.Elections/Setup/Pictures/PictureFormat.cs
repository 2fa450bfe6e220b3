using static System.Buffers.Binary.BinaryPrimitives;

namespace PbPortal.Elections.Setup;

/// <summary>
/// Tells a picture's kind and size from its content. A file's name and declared type are never believed.
/// </summary>
internal static class PictureFormat
{
    public const int LargestBytes = 2_000_000;
    public const int LongestSide = 6000;

    private const string Unsupported =
        "This file is not a whole JPEG, PNG or WebP picture. SVG is not accepted, because it can carry scripts.";
    private const string Damaged = "This picture is damaged or incomplete.";

    /// <summary>The content type of a picture that may be stored.</summary>
    public static Outcome<string> Check(ReadOnlySpan<byte> file)
    {
        var type = TypeOf(file);
        var (width, height) = type switch
        {
            "image/jpeg" => JpegSize(file),
            "image/png" => PngSize(file),
            "image/webp" => WebpSize(file),
            _ => default,
        };
        var problem =
            type is null ? Unsupported
            : file.Length > LargestBytes ? $"A picture can have at most {LargestBytes / 1_000_000} MB."
            : width <= 0 || height <= 0 ? Damaged
            : Math.Max(width, height) > LongestSide ? $"A picture can be at most {LongestSide} pixels wide and high."
            : null;
        return problem is null ? Outcome.Of(type!) : Outcome.Refused<string>(problem);
    }

    private static string? TypeOf(ReadOnlySpan<byte> file) =>
        file switch
        {
            [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
            [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10, ..] => "image/png",
            { Length: >= 12 } when file.StartsWith("RIFF"u8) && file[8..].StartsWith("WEBP"u8) => "image/webp",
            _ => null,
        };

    private static (int, int) PngSize(ReadOnlySpan<byte> file) =>
        file.Length > 44 && file[12..].StartsWith("IHDR"u8) && file[^8..].StartsWith("IEND"u8)
            ? (ReadInt32BigEndian(file[16..]), ReadInt32BigEndian(file[20..]))
            : default;

    /// <summary>Walks the segments to the frame header, and wants the end-of-image mark after it.</summary>
    private static (int, int) JpegSize(ReadOnlySpan<byte> file)
    {
        for (
            var at = 2;
            at + 9 < file.Length && file[at] == 0xFF;
            at += file[at + 1] == 0xFF ? 1 : 2 + ReadUInt16BigEndian(file[(at + 2)..])
        )
        {
            if (file[at + 1] is >= 0xC0 and <= 0xC2 && file[at..].IndexOf([(byte)0xFF, (byte)0xD9]) > 0)
            {
                return (ReadUInt16BigEndian(file[(at + 7)..]), ReadUInt16BigEndian(file[(at + 5)..]));
            }
        }

        return default;
    }

    private static (int, int) WebpSize(ReadOnlySpan<byte> file)
    {
        if (file.Length < 30 || ReadUInt32LittleEndian(file[4..]) != file.Length - 8 || !file[12..].StartsWith("VP8"u8))
        {
            return default;
        }

        return (char)file[15] switch
        {
            ' ' => (ReadUInt16LittleEndian(file[26..]) & 0x3FFF, ReadUInt16LittleEndian(file[28..]) & 0x3FFF),
            'L' => (
                (ReadInt32LittleEndian(file[21..]) & 0x3FFF) + 1,
                ((ReadInt32LittleEndian(file[21..]) >> 14) & 0x3FFF) + 1
            ),
            'X' => ((ReadInt32LittleEndian(file[24..]) & 0xFFFFFF) + 1, (ReadInt32LittleEndian(file[26..]) >>> 8) + 1),
            _ => default,
        };
    }
}
