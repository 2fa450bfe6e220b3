[assembly: AssemblyFixture(typeof(PbPortal.Tests.TestRun))]

namespace PbPortal.Tests;

/// <summary>Holds what the tests of a run share, and clears it up after the last of them.</summary>
public sealed class TestRun : IDisposable
{
    private static readonly Lazy<PostgresServer> SharedPostgres = new(() => new PostgresServer(waitsForDisk: false));

    internal static DatabaseTemplates Templates { get; } = new();

    /// <summary>One server for all the tests that leave it running. Skips the test if there can be none.</summary>
    internal static PostgresServer Postgres
    {
        get
        {
            NeedPostgres();
            return SharedPostgres.Value;
        }
    }

    public void Dispose()
    {
        Templates.Dispose();
        if (SharedPostgres.IsValueCreated)
        {
            SharedPostgres.Value.Dispose();
        }
    }

    internal static void NeedPostgres() =>
        Prerequisite.Need(PostgresServer.IsInstalled, "PostgreSQL's initdb is not installed.");
}
