using System.Globalization;
using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Record;

/// <summary>What the writer and the verifier of a record agree on. Budgets are numbered from 1.</summary>
internal static class RecordLayout
{
    public const string Format = "pbportal-record";
    public const int LatestVersion = 2;

    public const string Manifest = "manifest.json";
    public const string Election = "election.json";
    public const string Changes = "changes.json";
    public const string Result = "result.json";

    public static JsonSerializerOptions CompactJson { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
        };

    public static JsonSerializerOptions Json { get; } = new(CompactJson) { WriteIndented = true, NewLine = "\n" };

    public static string Ballots(int budgetNumber) => InFolder(budgetNumber, "ballots.pb");

    public static string Trackers(int budgetNumber) => InFolder(budgetNumber, "trackers.txt");

    public static string Transcript(int budgetNumber) => InFolder(budgetNumber, "transcript.json");

    public static string Hash(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <summary>
    /// The ids that a budget's projects have in its <c>.pb</c> file: their own, or 1, 2, 3… if the format cannot hold
    /// one of them.
    /// </summary>
    public static string[] IdsInBallots(IReadOnlyList<string> ids) =>
        ids.All(FitsPbFile)
            ? [.. ids]
            : [.. ids.Select((_, place) => (place + 1).ToString(CultureInfo.InvariantCulture))];

    private static bool FitsPbFile(string id) =>
        id.Length is > 0 and <= PbReader.MaxIdLength && !id.Contains(',') && CellText.Clean(id) == id;

    private static string InFolder(int budgetNumber, string name) =>
        FormattableString.Invariant($"budgets/{budgetNumber}/{name}");
}
