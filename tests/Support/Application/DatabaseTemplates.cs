using Microsoft.EntityFrameworkCore;

namespace PbPortal.Tests;

/// <summary>
/// The portal's real first start makes one database of each kind for the whole run. Tests get copies, which is much
/// quicker than migrating again.
/// </summary>
internal sealed class DatabaseTemplates : IDisposable
{
    private const string SqliteFile = "pbportal.db";

    private readonly Lazy<Task<string>> _postgres = new(MakePostgresAsync);
    private readonly Lazy<Task<TempFolder>> _sqlite = new(MakeSqliteAsync);

    /// <summary>The copy keeps the file mode and the journal mode that the portal chose.</summary>
    public async Task CopySqliteAsync(TempFolder dataFolder)
    {
        var template = await _sqlite.Value;
        File.Copy(template.File(SqliteFile), dataFolder.File(SqliteFile));
    }

    /// <summary>Returns the copy's connection string.</summary>
    public async Task<string> CopyPostgresAsync() => TestRun.Postgres.NewDatabase(copyOf: await _postgres.Value);

    public void Dispose()
    {
        if (_sqlite.IsValueCreated && _sqlite.Value.IsCompletedSuccessfully)
        {
            _sqlite.Value.Result.Dispose();
        }
    }

    private static async Task<TempFolder> MakeSqliteAsync()
    {
        var folder = new TempFolder();
        await MigrateAsync(new() { ["Portal:DataDirectory"] = folder.Path });
        return folder;
    }

    private static async Task<string> MakePostgresAsync()
    {
        var database = TestRun.Postgres.NewDatabase();
        await MigrateAsync(new() { ["Portal:Postgres"] = database });
        return database;
    }

    private static async Task MigrateAsync(Dictionary<string, string?> settings)
    {
        await using var app = await TestApplication.StartAsync(settings: settings);
        await using var db = app.OpenDb();

        // Each copy is an installation of its own, with its own keys.
        await db.Set<Installation>().ExecuteDeleteAsync();
        await db.DataProtectionKeys.ExecuteDeleteAsync();
    }
}
