namespace PbPortal.Formats.Text;

/// <summary>Loads a file whole, without ever holding more than a limit.</summary>
internal static class WholeFile
{
    private const int ChunkBytes = 81_920;

    public static string TooLarge(int maxBytes) =>
        $"The file is larger than the limit of {CellText.Number(maxBytes / 1_000_000)} MB.";

    /// <summary>The bytes of a file or pipe, or null and the reason.</summary>
    public static byte[]? Read(string path, int maxBytes, out string problem)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            problem = TooLarge(maxBytes);
            if (!stream.CanSeek || stream.Length == 0)
            {
                return ReadAsync(stream, maxBytes, default).GetAwaiter().GetResult();
            }

            if (stream.Length > maxBytes)
            {
                return null;
            }

            var bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            problem =
                Directory.Exists(path) ? "This is a folder, not a file."
                : e is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? "There is no such file."
                : $"The file cannot be read: {e.Message}";
            return null;
        }
    }

    /// <summary>The rest of a stream, or null if it is over the limit.</summary>
    public static async Task<byte[]?> ReadAsync(Stream stream, int maxBytes, CancellationToken cancellation)
    {
        using var whole = new MemoryStream();
        var chunk = new byte[ChunkBytes];
        while (await stream.ReadAsync(chunk, cancellation).ConfigureAwait(false) is > 0 and var length)
        {
            if (whole.Length + length > maxBytes)
            {
                return null;
            }

            whole.Write(chunk, 0, length);
        }

        return whole.ToArray();
    }
}
