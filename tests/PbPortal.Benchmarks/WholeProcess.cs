using System.Diagnostics;
using System.Globalization;

namespace PbPortal.Benchmarks;

/// <summary>Measures a published <c>pbportal</c> from outside, from its start to its exit.</summary>
internal sealed class WholeProcess(string pbportal)
{
    /// <summary>The median of some runs of <c>count</c>, after one more that fills the file cache.</summary>
    public double CountSeconds(string file, int runs)
    {
        var seconds = new double[runs + 1];
        for (var run = 0; run < seconds.Length; run++)
        {
            var started = Stopwatch.GetTimestamp();
            using var process = Start("count", file, "--json");
            Finish(process, Stream.Null);
            seconds[run] = Stopwatch.GetElapsedTime(started).TotalSeconds;
        }

        return seconds[1..].Order().ElementAt(runs / 2);
    }

    /// <summary>
    /// The peak resident memory of <c>count</c>. It has a run of its own, because watching takes time.
    /// </summary>
    public double CountMebibytes(string file)
    {
        using var process = Start("count", file, "--json");
        var peak = 0L;
        try
        {
            while (!process.WaitForExit(2))
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
        }
        catch (InvalidOperationException) when (process.HasExited)
        {
            // It ended between the test and the reading, so the last reading stands.
        }

        Finish(process, Stream.Null);
        return peak / (1024.0 * 1024);
    }

    public string Generate(string folder, int voters, int projects)
    {
        var votersText = voters.ToString(CultureInfo.InvariantCulture);
        var projectsText = projects.ToString(CultureInfo.InvariantCulture);
        using var file = File.Create(Path.Combine(folder, votersText + ".pb"));
        using var process = Start("generate", "--voters", votersText, "--projects", projectsText, "--seed", "1");
        Finish(process, file);
        return file.Name;
    }

    private static void Finish(Process process, Stream output)
    {
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"pbportal ended with exit code {process.ExitCode}.");
        }
    }

    private Process Start(params string[] arguments) =>
        Process.Start(new ProcessStartInfo(pbportal, arguments) { RedirectStandardOutput = true })!;
}
