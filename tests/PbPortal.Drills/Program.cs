using System.CommandLine;
using System.Globalization;
using PbPortal.Tests;

namespace PbPortal.Drills;

/// <summary>
/// Load and crash drills. They start their own servers on loopback, do a fixed amount of work, and stop.
/// </summary>
internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        var drill = new Argument<string>("drill").AcceptOnlyFromAmong("load", "close", "crash", "roll", "beside");
        var ballots = new Option<int>("--ballots")
        {
            Description = "Ballots stored beforehand.",
            DefaultValueFactory = _ => 100_000,
        };
        var kills = new Option<int>("--kills")
        {
            Description = "Kills while casting. The count and the migration each get a fifth as many.",
            DefaultValueFactory = _ => 50,
        };
        var seed = new Option<int>("--seed") { DefaultValueFactory = _ => 1 };
        var postgres = new Option<bool>("--postgres") { Description = "Use a throwaway PostgreSQL." };
        var portal = new Option<FileInfo>("--portal")
        {
            Description = "The pbportal.dll of a published build.",
        }.AcceptExistingOnly();
        var root = new RootCommand("Load and crash drills for PbPortal.")
        {
            drill,
            ballots,
            kills,
            seed,
            postgres,
            portal,
        };
        root.SetAction(async parsed =>
        {
            PortalProcess.Program = parsed.GetValue(portal)?.FullName ?? PortalProcess.Program;
            using var server = parsed.GetValue(postgres) ? new PostgresServer(waitsForDisk: true) : null;
            string? NewDatabase() => server?.NewDatabase();
            var running = parsed.GetValue(drill) switch
            {
                "load" => LoadDrill.RunAsync(parsed.GetValue(ballots), parsed.GetValue(seed), NewDatabase()),
                "close" => LoadDrill.CloseAsync(parsed.GetValue(ballots), parsed.GetValue(seed), NewDatabase()),
                "beside" => BesideDrill.RunAsync(parsed.GetValue(ballots), parsed.GetValue(seed), NewDatabase()),
                "roll" => RollDrill.RunAsync(NewDatabase()),
                _ => CrashAsync(parsed.GetValue(kills), parsed.GetValue(seed), NewDatabase),
            };
            await running;
        });
        return await root.Parse(args).InvokeAsync();
    }

    private static async Task CrashAsync(int kills, int seed, Func<string?> postgres)
    {
        var aFifth = (kills + 4) / 5;
        Console.WriteLine(await CrashDrill.WhileCastingAsync(kills, votersPerKill: 200, seed, postgres()));
        Console.WriteLine(await CrashDrill.WhileCountingAsync(aFifth, ballots: 20_000, seed, postgres));
        Console.WriteLine(await CrashDrill.WhileMigratingAsync(aFifth, seed));
    }
}
