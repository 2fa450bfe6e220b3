using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace PbPortal.Tests;

/// <summary>A throwaway PostgreSQL on loopback, made from the local binaries.</summary>
internal sealed class PostgresServer : IDisposable
{
    private static readonly Lazy<PostgresServer> SharedServer = new(() => new PostgresServer());

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"pbportal-pg-{Guid.NewGuid():N}");
    private readonly int _port = FreePort();

    public PostgresServer()
    {
        Run("initdb", "-D", _folder, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync");
        Start();
    }

    /// <summary>The folder with initdb and pg_ctl, or null if PostgreSQL is not installed.</summary>
    public static string? Binaries { get; } =
        (
            Directory.Exists("/usr/lib/postgresql")
                ? Directory.GetDirectories("/usr/lib/postgresql").OrderDescending().Select(v => v + "/bin")
                : []
        )
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")));

    /// <summary>One server for all the tests of a run that leave it running.</summary>
    public static PostgresServer Shared => SharedServer.Value;

    /// <summary>Call at the end of a run.</summary>
    public static void StopShared()
    {
        if (SharedServer.IsValueCreated)
        {
            Shared.Dispose();
        }
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Makes an empty database and returns its connection string.</summary>
    public string NewDatabase()
    {
        var name = $"t{Guid.NewGuid():N}";
        using var connection = new NpgsqlConnection(ConnectionString("postgres"));
        connection.Open();
        using var command = new NpgsqlCommand($"CREATE DATABASE {name}", connection);
        command.ExecuteNonQuery();
        return ConnectionString(name);
    }

    public void Start() =>
        Run(
            "pg_ctl",
            "start",
            "-w",
            "-D",
            _folder,
            "-l",
            Path.Combine(_folder, "log"),
            "-o",
            $"-p {_port} -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c max_connections=400"
        );

    public void Stop() => Run("pg_ctl", "stop", "-w", "-D", _folder, "-m", "immediate");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(_folder, "postmaster.pid")))
        {
            Stop();
        }

        Directory.Delete(_folder, recursive: true);
    }

    private static void Run(string program, params string[] arguments)
    {
        // PostgreSQL refuses to run as root.
        string[] line = [Path.Combine(Binaries!, program), .. arguments];
        line = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--", .. line] : line;
        using var process = Process.Start(
            new ProcessStartInfo(line[0], line[1..])
            {
                WorkingDirectory = Path.GetTempPath(),
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {process.StandardError.ReadToEnd()}");
        }
    }

    private string ConnectionString(string database) =>
        $"Host=127.0.0.1;Port={_port};Username=postgres;Database={database};Maximum Pool Size=20";
}
