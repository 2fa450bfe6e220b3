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
            problem = Explain(path, e);
            return null;
        }
    }

    /// <summary>The rest of a stream, or null if it is over the limit.</summary>
    public static async Task<byte[]?> ReadAsync(Stream stream, int maxBytes, CancellationToken cancellation)
    {
        using var whole = new MemoryStream();
        var chunk = new byte[ChunkBytes];
        while (true)
        {
            var length = await stream.ReadAsync(chunk, cancellation).ConfigureAwait(false);
            if (length == 0)
            {
                return whole.ToArray();
            }

            if (whole.Length + length > maxBytes)
            {
                return null;
            }

            whole.Write(chunk, 0, length);
        }
    }

    private static string Explain(string path, Exception failure)
    {
        if (Directory.Exists(path))
        {
            return "This is a folder, not a file.";
        }

        return failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException
            ? "There is no such file."
            : $"The file cannot be read: {failure.Message}";
    }
}
