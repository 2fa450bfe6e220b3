using static System.Buffers.Binary.BinaryPrimitives;

namespace PbPortal.Elections.Setup;

/// <summary>
/// Tells a picture's kind and size from its content. A file's name and declared type are never believed.
/// </summary>
internal static class PictureFormat
{
    public const int LargestBytes = 2_000_000;
    public const int LongestSide = 6000;

    private const string Jpeg = "image/jpeg";
    private const string Png = "image/png";
    private const string Webp = "image/webp";

    private const string Unsupported =
        "This file is not a whole JPEG, PNG or WebP picture. SVG is not accepted, because it can carry scripts.";

    /// <summary>Begins each segment of a JPEG file. The next byte tells the segment's kind.</summary>
    private const byte JpegMarker = 0xFF;

    private static ReadOnlySpan<byte> JpegStart => [JpegMarker, 0xD8, JpegMarker];

    private static ReadOnlySpan<byte> JpegEnd => [JpegMarker, 0xD9];

    private static ReadOnlySpan<byte> PngStart => [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10];

    /// <summary>The content type of a picture that may be stored.</summary>
    public static Outcome<string> Check(ReadOnlySpan<byte> file)
    {
        var type = TypeOf(file);
        if (type is null)
        {
            return Outcome.Refused<string>(Unsupported);
        }

        if (file.Length > LargestBytes)
        {
            return Outcome.Refused<string>($"A picture can have at most {LargestBytes / 1_000_000} MB.");
        }

        var size = type switch
        {
            Jpeg => JpegSize(file),
            Png => PngSize(file),
            _ => WebpSize(file),
        };
        if (size.Width <= 0 || size.Height <= 0)
        {
            return Outcome.Refused<string>("This picture is damaged or incomplete.");
        }

        if (Math.Max(size.Width, size.Height) > LongestSide)
        {
            return Outcome.Refused<string>($"A picture can be at most {LongestSide} pixels wide and high.");
        }

        return Outcome.Of(type);
    }

    private static string? TypeOf(ReadOnlySpan<byte> file)
    {
        if (file.StartsWith(JpegStart))
        {
            return Jpeg;
        }

        if (file.StartsWith(PngStart))
        {
            return Png;
        }

        var isWebp = file.Length >= 12 && file.StartsWith("RIFF"u8) && file[8..].StartsWith("WEBP"u8);
        return isWebp ? Webp : null;
    }

    /// <summary>Reads the header chunk, and wants the end chunk last in the file.</summary>
    private static Size PngSize(ReadOnlySpan<byte> file)
    {
        var isWhole = file.Length > 44 && file[12..].StartsWith("IHDR"u8) && file[^8..].StartsWith("IEND"u8);
        if (!isWhole)
        {
            return Size.Unreadable;
        }

        return new Size(Width: ReadInt32BigEndian(file[16..]), Height: ReadInt32BigEndian(file[20..]));
    }

    /// <summary>Walks the segments to the frame header, and wants the end-of-image mark after it.</summary>
    private static Size JpegSize(ReadOnlySpan<byte> file)
    {
        var at = 2;
        while (at + 9 < file.Length && file[at] == JpegMarker)
        {
            var segment = file[at..];
            var kind = segment[1];
            var isFrameHeader = kind is >= 0xC0 and <= 0xC2;
            if (isFrameHeader && segment.IndexOf(JpegEnd) > 0)
            {
                return new Size(Width: ReadUInt16BigEndian(segment[7..]), Height: ReadUInt16BigEndian(segment[5..]));
            }

            var isPadding = kind == JpegMarker;
            at += isPadding ? 1 : 2 + ReadUInt16BigEndian(segment[2..]);
        }

        return Size.Unreadable;
    }

    /// <summary>The name of the first chunk tells which of three layouts the file has.</summary>
    private static Size WebpSize(ReadOnlySpan<byte> file)
    {
        const int FourteenBits = 0x3FFF;
        const int ThreeBytes = 0xFFFFFF;

        var isWhole = file.Length >= 30 && ReadUInt32LittleEndian(file[4..]) == file.Length - 8;
        if (!isWhole)
        {
            return Size.Unreadable;
        }

        var chunk = file[12..];
        if (chunk.StartsWith("VP8 "u8))
        {
            var width = ReadUInt16LittleEndian(file[26..]) & FourteenBits;
            var height = ReadUInt16LittleEndian(file[28..]) & FourteenBits;
            return new Size(width, height);
        }

        // The lossless and the extended layout store each side less one.
        if (chunk.StartsWith("VP8L"u8))
        {
            var sides = ReadInt32LittleEndian(file[21..]);
            var width = (sides & FourteenBits) + 1;
            var height = ((sides >> 14) & FourteenBits) + 1;
            return new Size(width, height);
        }

        if (chunk.StartsWith("VP8X"u8))
        {
            var width = (ReadInt32LittleEndian(file[24..]) & ThreeBytes) + 1;
            var height = (ReadInt32LittleEndian(file[26..]) >>> 8) + 1;
            return new Size(width, height);
        }

        return Size.Unreadable;
    }

    /// <summary>In pixels.</summary>
    private readonly record struct Size(int Width, int Height)
    {
        public static Size Unreadable => new(0, 0);
    }
}
