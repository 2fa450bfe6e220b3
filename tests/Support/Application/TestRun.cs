[assembly: AssemblyFixture(typeof(PbPortal.Tests.TestRun))]

namespace PbPortal.Tests;

/// <summary>Clears up what the tests of a run share, after the last of them.</summary>
public sealed class TestRun : IDisposable
{
    public void Dispose() => PostgresServer.StopShared();
}
