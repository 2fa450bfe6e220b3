using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace PbPortal.Tests;

/// <summary>A program that a test has started, and ends with everything that it has started in turn.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string?> _output = new();

    public ChildProcess(string[] line, IReadOnlyDictionary<string, string?>? environment = null)
    {
        var start = new ProcessStartInfo(line[0], line[1..])
        {
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string?>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, printed) => _output.Enqueue(printed.Data);
        _process.ErrorDataReceived += (_, printed) => _output.Enqueue(printed.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Output => string.Join('\n', _output.OfType<string>());

    /// <summary>The program's path. Skips the test if it is not installed.</summary>
    public static string Need(string program)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin");
        var path = folders.Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
        Prerequisite.Need(path is not null, $"{program} is not installed.");
        return path!;
    }

    /// <summary>The command that runs one of the scripts in tests/scripts. Skips the test without their packages.</summary>
    public static string[] Script(string name, params string[] arguments)
    {
        Prerequisite.Need(Directory.Exists(Path.Combine(TestFiles.Root, "node_modules")), "Run 'npm ci' first.");
        return [Need("node"), Path.Combine(TestFiles.Root, "tests", "scripts", name), .. arguments];
    }

    /// <summary>Runs a program to its end, and returns what it printed. Fails the test if the program fails.</summary>
    public static async Task<string> RunAsync(string[] line, IReadOnlyDictionary<string, string?>? environment = null)
    {
        using var child = new ChildProcess(line, environment);
        await child._process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(5));
        Assert.True(child._process.ExitCode == 0, child.Output);
        return child.Output;
    }

    /// <summary>Starts a server, and waits until it listens on this loopback port.</summary>
    public static async Task<ChildProcess> ServeAsync(int port, string[] line)
    {
        var server = new ChildProcess(line);
        await Eventually.TrueAsync(async () => server._process.HasExited || await IsListeningAsync(port), line[0]);
        Assert.False(server._process.HasExited, server.Output);
        return server;
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit(TimeSpan.FromSeconds(10));
        _process.Dispose();
    }

    private static async Task<bool> IsListeningAsync(int port)
    {
        using var client = new TcpClient();
        var connecting = client.ConnectAsync(IPAddress.Loopback, port);
        await connecting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return connecting.IsCompletedSuccessfully;
    }
}
