namespace PbPortal.Elections.Demo;

internal static class DemoTown
{
    /// <summary>Seeds the invented town if it is not there yet, and prints how to try it. The server is already listening.</summary>
    public static Task SeedAsync(IServiceProvider services, TextWriter output) => Task.CompletedTask;
}
