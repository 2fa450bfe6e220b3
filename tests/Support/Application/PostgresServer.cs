using System.Diagnostics;
using Npgsql;

namespace PbPortal.Tests;

/// <summary>A throwaway PostgreSQL on loopback, made from the local binaries.</summary>
internal sealed class PostgresServer : IDisposable
{
    /// <summary>The folder with initdb and pg_ctl.</summary>
    private static readonly string? Binaries = FindBinaries();

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"pbportal-pg-{Guid.NewGuid():N}");
    private readonly int _port = LoopbackPort.Reserve();

    /// <param name="waitsForDisk">
    /// Whether it syncs its files, as a real one does. That matters only to a power cut, and to measurements of speed.
    /// </param>
    public PostgresServer(bool waitsForDisk)
    {
        Run("initdb", "-D", _folder, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync");
        File.AppendAllLines(
            Path.Combine(_folder, "postgresql.conf"),
            [
                $"port = {_port}",
                "listen_addresses = '127.0.0.1'",
                "unix_socket_directories = ''",
                "max_connections = 400",
                waitsForDisk ? "fsync = on" : "fsync = off",
            ]
        );
        Start();
    }

    public static bool IsInstalled => Binaries is not null;

    /// <summary>Makes a database and returns its connection string.</summary>
    /// <param name="copyOf">
    /// The connection string of a database that nobody is using. Without it, the new one is empty.
    /// </param>
    public string NewDatabase(string? copyOf = null)
    {
        var template = copyOf is null ? "template1" : new NpgsqlConnectionStringBuilder(copyOf).Database;
        var name = $"t{Guid.NewGuid():N}";
        using var connection = new NpgsqlConnection(ConnectionString("postgres"));
        connection.Open();
        using var command = new NpgsqlCommand($"CREATE DATABASE {name} TEMPLATE {template}", connection);
        command.ExecuteNonQuery();
        return ConnectionString(name);
    }

    public void Start() => Run("pg_ctl", "start", "-w", "-t", "180", "-D", _folder, "-l", Path.Combine(_folder, "log"));

    public void Stop() => Run("pg_ctl", "stop", "-w", "-t", "180", "-D", _folder, "-m", "immediate");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(_folder, "postmaster.pid")))
        {
            Stop();
        }

        Directory.Delete(_folder, recursive: true);
    }

    private static string? FindBinaries()
    {
        // Debian keeps each version's programs off the PATH.
        const string Debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(Debian) ? Directory.GetDirectories(Debian) : [];
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        return versions
            .OrderDescending()
            .Select(version => Path.Combine(version, "bin"))
            .Concat(path.Split(Path.PathSeparator))
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")));
    }

    private static void Run(string program, params string[] arguments)
    {
        string[] line = [Path.Combine(Binaries!, program), .. arguments];
        if (Environment.IsPrivilegedProcess)
        {
            // PostgreSQL refuses to run as root.
            line = ["runuser", "-u", "postgres", "--", .. line];
        }

        var start = new ProcessStartInfo(line[0], line[1..])
        {
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {process.StandardError.ReadToEnd()}");
        }
    }

    private string ConnectionString(string database) =>
        $"Host=127.0.0.1;Port={_port};Username=postgres;Database={database};Maximum Pool Size=20";
}
