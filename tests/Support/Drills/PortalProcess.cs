using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace PbPortal.Tests;

/// <summary>The real <c>pbportal</c> in a process of its own, on loopback, so that it can be killed.</summary>
internal sealed class PortalProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = new();
    private readonly TaskCompletionSource _listening = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="settings">As in appsettings.json, with colons in the keys.</param>
    /// <param name="port">The port of an earlier process that this one takes over from.</param>
    public PortalProcess(IReadOnlyDictionary<string, string?> settings, int? port = null)
    {
        Url = $"http://127.0.0.1:{port ?? LoopbackPort.Reserve()}";
        string[] line = ["dotnet", Program, "--urls", Url];
        if (!OperatingSystem.IsWindows())
        {
            // A write past a limit on file size must fail, as on a full disk, and not raise the signal that ends the
            // process.
            line = ["sh", "-c", "trap '' XFSZ; exec \"$@\"", "sh", .. line];
        }

        var start = new ProcessStartInfo(line[0], line[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (key, value) in settings)
        {
            start.Environment[key.Replace(":", "__", StringComparison.Ordinal)] = value;
        }

        _process = new Process { StartInfo = start, EnableRaisingEvents = true };
        _process.OutputDataReceived += OnOutput;
        _process.ErrorDataReceived += OnOutput;
        _process.Exited += (_, _) => _listening.TrySetResult();
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>The build to run: the one beside the tests, unless a drill names a published one.</summary>
    public static string Program { get; set; } = Path.Combine(AppContext.BaseDirectory, "pbportal.dll");

    public string Url { get; }

    public int Id => _process.Id;

    /// <summary>All that it has printed and logged.</summary>
    public string Output => string.Join('\n', _output);

    public TimeSpan ProcessorTime => Refreshed().TotalProcessorTime;

    public long PeakMemory => Refreshed().PeakWorkingSet64;

    public static async Task<PortalProcess> StartAsync(IReadOnlyDictionary<string, string?> settings, int? port = null)
    {
        var portal = new PortalProcess(settings, port);
        await Task.WhenAny(portal._listening.Task, Task.Delay(TimeSpan.FromMinutes(5)));
        if (portal._process.HasExited || !portal._listening.Task.IsCompleted)
        {
            portal.Dispose();
            throw new InvalidOperationException($"The portal did not start:\n{portal.Output}");
        }

        return portal;
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    /// <summary>SIGTERM, as a service manager sends it. Returns the exit code.</summary>
    public async Task<int> StopAsync()
    {
        await Process.Start("sh", ["-c", $"kill -TERM {Id}"]).WaitForExitAsync();
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(5));
        return _process.ExitCode;
    }

    /// <summary>Makes the system refuse its writes past this size of file, or lifts that limit. Linux only.</summary>
    public Task LimitFileSizeAsync(long? bytes)
    {
        var limit = bytes?.ToString(CultureInfo.InvariantCulture) ?? "unlimited";
        return Process.Start("prlimit", [$"--pid={Id}", $"--fsize={limit}:"]).WaitForExitAsync();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private Process Refreshed()
    {
        _process.Refresh();
        return _process;
    }

    private void OnOutput(object sender, DataReceivedEventArgs line)
    {
        _output.Enqueue(line.Data ?? "");
        if (line.Data?.StartsWith("PbPortal is listening", StringComparison.Ordinal) is true)
        {
            _listening.TrySetResult();
        }
    }
}
