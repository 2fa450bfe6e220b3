using PbPortal.Counting;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Benchmarks;

/// <summary>The Pabulib files that the benchmarks count. They are not part of the checkout.</summary>
internal static class RealElections
{
    public static string Lodz => PathOf("Poland_Lodz_2022.pb");

    public static string Bemowo => PathOf("Poland_Warszawa_2020_Bemowo.pb");

    public static string Budapest => PathOf("Hungary_Budapest_2024.pb");

    public static Contest Read(string path) =>
        PbReader.ReadFile(path) is { Succeeded: true } read
            ? read.File.ToContest()
            : throw new InvalidOperationException($"{path} cannot be read.");

    private static string PathOf(string name) =>
        Path.GetFullPath(
            Path.Combine(
                Environment.GetEnvironmentVariable("PBPORTAL_ELECTIONS") ?? Path.Combine("..", "shared", "elections"),
                name
            )
        );
}
