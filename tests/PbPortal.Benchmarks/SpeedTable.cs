using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using static System.FormattableString;

namespace PbPortal.Benchmarks;

/// <summary>Measures every figure of docs/counting-speed.md, in about a minute, and prints them as its table.</summary>
internal static class SpeedTable
{
    public static int Print(string pbportal)
    {
        string[] needed = [pbportal, RealElections.Lodz, RealElections.Bemowo, RealElections.Budapest];
        if (needed.FirstOrDefault(path => !File.Exists(path)) is { } missing)
        {
            Console.Error.WriteLine(
                $"{missing} is missing. Publish pbportal first, and set PBPORTAL_ELECTIONS to the folder of elections."
            );
            return 1;
        }

        var folder = Directory.CreateTempSubdirectory("pbportal-speed");
        try
        {
            string[] rows =
            [
                .. WarmRows(folder.FullName),
                .. WholeProcessRows(new WholeProcess(pbportal), folder.FullName),
            ];
            Console.WriteLine("| Work | Measured | Target |");
            Console.WriteLine("|---|---|---|");
            Array.ForEach(rows, Console.WriteLine);
            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string[] WarmRows(string folder)
    {
        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(150))
            .WithWarmupCount(6)
            .WithIterationCount(12);
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(new TextLogger(Console.Error))
            .WithArtifactsPath(folder);
        var summary = BenchmarkRunner.Run<CountingBenchmarks>(config);

        double Milliseconds(string name) =>
            summary
                .Reports.Single(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name == name)
                .ResultStatistics!.Median / 1e6;

        var pass = Milliseconds(nameof(CountingBenchmarks.PlainPass));

        string Time(string work, string name, string target) =>
            Invariant($"| {work} | {Milliseconds(name):G3} ms | {target} |");

        string Passes(string work, string name, string target) =>
            Invariant($"| {work} | {Milliseconds(name):G3} ms, {Milliseconds(name) / pass:F1} passes | {target} |");

        return
        [
            Time("One plain pass over the ballots of Łódź 2022", nameof(CountingBenchmarks.PlainPass), "the baseline"),
            Passes("`mtc` on Łódź 2022", nameof(CountingBenchmarks.MtcLodz), "3 passes"),
            Passes("`ewt` on Łódź 2022", nameof(CountingBenchmarks.EwtLodz), "5 passes"),
            Passes("`ewtc` on Łódź 2022", nameof(CountingBenchmarks.EwtcLodz), "5 passes"),
            Time("`mes` on Łódź 2022", nameof(CountingBenchmarks.MesLodz), "30 ms"),
            Time("`mes` on Warsaw 2020 Bemowo", nameof(CountingBenchmarks.MesBemowo), "200 ms"),
            Time("`mes` on Budapest 2024", nameof(CountingBenchmarks.MesBudapest), "2,000 ms"),
            Time(
                "Merging, sorting and indexing the ballots of Łódź 2022",
                nameof(CountingBenchmarks.MergeLodz),
                "none"
            ),
            Time("`Counter.Analyse` after `mtc` on Łódź 2022", nameof(CountingBenchmarks.AnalyseLodz), "none"),
            Time("Testing that outcome for EJR+", nameof(CountingBenchmarks.EjrPlusLodz), "none"),
        ];
    }

    private static string[] WholeProcessRows(WholeProcess pbportal, string folder)
    {
        var small = pbportal.Generate(folder, voters: 100_000, projects: 500);
        var large = pbportal.Generate(folder, voters: 1_000_000, projects: 500);
        var smallSeconds = pbportal.CountSeconds(small, runs: 5);
        var largeSeconds = pbportal.CountSeconds(large, runs: 5);
        var lodzSeconds = pbportal.CountSeconds(RealElections.Lodz, runs: 11);
        return
        [
            Invariant($"| `pbportal count` on Łódź 2022, whole process | {lodzSeconds:F2} s | 0.2 s |"),
            Invariant($"| The same on 100,000 generated ballots and 500 projects | {smallSeconds:F2} s | none |"),
            Invariant($"| The same on 1,000,000 | {largeSeconds:F2} s, {pbportal.CountMebibytes(large):F0} MiB, ")
                + Invariant($"{largeSeconds / smallSeconds:F1} times the last row | 2 s, 512 MiB, 12 times |"),
        ];
    }
}
