using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Backups;

/// <summary>
/// An empty file that only its owner can read, beside the one that it may become. It is deleted unless it is kept.
/// </summary>
internal sealed class ScratchFile : IDisposable
{
    public ScratchFile(string beside)
    {
        Path = $"{beside}.{ReadableCode.Random(6)}.partial";
        DataFolder.CreatePrivateFile(Path);
    }

    public string Path { get; }

    /// <summary>Puts the content on the disk before the file gets its name.</summary>
    public void KeepAs(string file)
    {
        using (var stream = File.Open(Path, FileMode.Open, FileAccess.ReadWrite))
        {
            stream.Flush(flushToDisk: true);
        }

        File.Move(Path, file);
    }

    public void Dispose() => File.Delete(Path);
}
