using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Storage;

/// <summary>
/// The data folder and its locks. They are the system's file locks, so a killed process leaves none behind.
/// </summary>
internal sealed class DataFolder(IOptions<PortalOptions> options, TimeProvider clock) : IDisposable
{
    private FileStream? _inUse;

    /// <summary>Makes a folder that only its owner can open, since it holds ballots and keys.</summary>
    public static string CreatePrivate(string folder)
    {
        const UnixFileMode ownerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        var created = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, ownerOnly);
        return created.FullName;
    }

    /// <summary>
    /// Makes an empty file that only its owner can open, whatever its folder allows. SQLite gives its log the same
    /// mode.
    /// </summary>
    public static void CreatePrivateFile(string file)
    {
        var creation = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            creation.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        File.Open(file, creation).Dispose();
    }

    /// <summary>
    /// Marks the database as open until this process ends, so that a restore cannot replace it meanwhile.
    /// </summary>
    public void MarkInUse()
    {
        _inUse ??= TryLock("use.lock", FileShare.Read);
        if (_inUse is null)
        {
            throw new OperatorException(
                $"A restore is running in {options.Value.DataDirectory}. Wait for it to finish."
            );
        }
    }

    /// <summary>Keeps every other process out of the database until the lock is disposed of.</summary>
    public IDisposable LockForRestore() =>
        TryLock("use.lock", FileShare.None)
        ?? throw new OperatorException($"The portal is running on {options.Value.DataDirectory}. Stop it first.");

    /// <summary>Waits until no other process is making or upgrading the database.</summary>
    public async Task<IDisposable> LockForUpgradeAsync()
    {
        while (true)
        {
            if (TryLock("upgrade.lock", FileShare.None) is { } held)
            {
                return held;
            }

            await Task.Delay(100);
        }
    }

    public string BackupFolder() => CreatePrivate(Path.Combine(options.Value.DataDirectory, "backups"));

    /// <summary>A new file name among the backups that the portal makes by itself.</summary>
    public string NewBackupFile(string occasion) =>
        Path.Combine(
            BackupFolder(),
            FormattableString.Invariant($"{occasion}-{clock.GetUtcNow():yyyyMMdd-HHmmss}-{ReadableCode.Random(4)}.db")
        );

    public void Dispose() => _inUse?.Dispose();

    private FileStream? TryLock(string name, FileShare share)
    {
        var file = Path.Combine(CreatePrivate(options.Value.DataDirectory), name);
        try
        {
            return new FileStream(file, FileMode.OpenOrCreate, FileAccess.Read, share);
        }
        catch (IOException) when (File.Exists(file))
        {
            return null;
        }
    }
}
