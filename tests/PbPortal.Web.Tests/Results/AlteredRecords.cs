using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PbPortal.Formats.Record;

namespace PbPortal.Web.Tests.Results;

/// <summary>Ways to falsify or damage the record of <see cref="PublishedPortal"/>, for both verifiers.</summary>
public static class AlteredRecords
{
    internal const string Ballots = "budgets/1/ballots.pb";
    internal const string Trackers = "budgets/1/trackers.txt";
    internal const string Transcript = "budgets/1/transcript.json";

    /// <summary>A file, a pattern in it, its replacement, and what <c>pbportal verify</c> then says.</summary>
    public static TheoryData<string, string, string, string> Alterations =>
        new()
        {
            { Ballots, @";4,1;80,20\n", ";1;100\n", "other winners" },
            { Ballots, @"\n27;(\d,\d);\d+,\d+", "\n27;$1;51,49", "differs from the recount at" },
            { Ballots, @"\z", "28;2;100\n", "has 28 ballots, but the turnout has 27" },
            { Ballots, @"\n1;2;100", "", "has 26 ballots" },
            { Ballots, @"\n1;2;100", "\n1;2;900", "not 100 cents" },
            { Ballots, @"\n1;2;100", "\n1;9;100", "cannot be read. Line" },
            { Ballots, "budget;1000", "budget;2000", "a budget of 2000" },
            { Ballots, @"\n1;600;", "\n1;60;", "costs 60 in" },
            { Ballots, "Park;0", "Park;1", "selected column" },
            { Ballots, "num_votes;27", "num_votes;72", "disagrees with itself" },
            { Trackers, @"\A.*\n", "", "25 trackers, but 26 voters" },
            { Trackers, @"\A(.*\n).*\n", "$1$1", "line 2 of budgets/1/trackers.txt is repeated" },
            { Trackers, @"\A.", "", "Line 1 of budgets/1/trackers.txt is not a tracker" },
            { Transcript, "\"paid\":200", "\"paid\":199.99", "at rounds[0].paid: the record has 199.99" },
            { Transcript, "\"kind\":\"transfers\"", "\"kind\":\"support\"", "rounds[1].kind" },
            { Transcript, "\"supporters\":18", "\"supporters\":17", "projects[0].supporters" },
            { Transcript, "\"anger\":0", "\"anger\":0.5", "metrics.anger" },
            { Transcript, @"\]\}\z", ",{}]}", "the record has 4 entries" },
            { "result.json", "\"4\",", "\"1\",", "Funded only by the recount: \"4\". Only by the result: \"1\"" },
            { "result.json", "\"4\",(\\s+)\"3\"", "\"3\",$1\"4\"", "another order" },
            { "result.json", "\"spent\": 900", "\"spent\": 800", "800 was spent, but its winners cost 900" },
            { "result.json", "\"spent\": 300", "\"spent\": 200", "Budget 2, \"North\": The result says" },
            { "result.json", "\"voters\": 29", "\"voters\": 30", "does not add up" },
            { "result.json", "\"voters\": 32", "\"voters\": 99", "99 voters in all" },
            {
                "result.json",
                "\"paper\": 1,(\\s+)\"spoiled\": 1",
                "\"paper\": 2,$1\"spoiled\": 0",
                "has 27 ballots, but the turnout has 28"
            },
            { "result.json", "\"winnersOnly\": false", "\"winnersOnly\": true", "should publish its count" },
            { "result.json", "\"4\",", "null,", "has a null" },
            { "result.json", "\"spent\": 900", "\"spent\": 900, \"spent\": 1", "not valid JSON" },
            { "election.json", "\"mtc\"", "\"wm\"", "Budget 1" },
            { "election.json", "\"mtc\"", "77", "does not exist" },
            { "election.json", "\"reach\"", "\"support\"", "counting.remainder" },
            { "election.json", "\"minimumSupporters\": 1", "\"minimumSupporters\": 10", "other winners" },
            { "election.json", "\"cost\": 600", "\"cost\": 100", "but 100 in election.json" },
            { "election.json", "\"cost\": 600", "\"cost\": 7e28", "not an amount" },
            { "election.json", "\"amount\": 1000", "\"amount\": \"much\"", "$.budgets[0].amount" },
            { "election.json", "\"withdrawn\": false", "\"withdrawn\": true", "is withdrawn or has rivals" },
            { "election.json", "\"imported\": false", "\"imported\": true", "mixes imported" },
            {
                "changes.json",
                @"\[\]",
                """[{"at":"2026-01-01T00:00:00Z","kind":"projectWithdrawn","""
                    + """ "budget":1,"project":"4","deadline":null,"reason":"x"}]""",
                "withdraws project \"4\""
            },
        };

    /// <summary>600 zips with one byte changed, and 600 with one odd value in a JSON file.</summary>
    internal static IEnumerable<byte[]> Corrupted(byte[] zip)
    {
        var files = ResultSeed.Unzip(zip);
        string[] odd =
        [
            "null",
            "-1",
            "1e400",
            "2147483647",
            "-2147483648",
            "\"\"",
            "\"\\ud800\"",
            "[]",
            "{}",
            "[null]",
            "true",
            "0.001",
        ];
        var random = new Random(1);
        for (var run = 0; run < 600; run++)
        {
            // Every other run aims at the zip's directory, which is at its end.
            var firstByte = run % 2 == 0 ? 0 : zip.Length - 600;
            var damagedZip = zip.ToArray();
            damagedZip[random.Next(firstByte, zip.Length)] = (byte)random.Next(256);

            var (path, text) = files
                .Where(file => file.Key.EndsWith(".json", StringComparison.Ordinal))
                .ElementAt(random.Next(5));
            var altered = new Dictionary<string, string>(files) { [path] = WithOneValueReplaced(text, odd, random) };
            var alteredZip = Zip(path == "manifest.json" ? altered : Rehashed(altered));

            yield return damagedZip;
            yield return alteredZip;
        }
    }

    internal static Dictionary<string, string> Rehashed(Dictionary<string, string> files)
    {
        var manifest = JsonNode.Parse(files["manifest.json"])!;
        foreach (var (path, text) in files.Where(file => file.Key != "manifest.json"))
        {
            manifest["files"]![path] = RecordLayout.Hash(Encoding.UTF8.GetBytes(text));
        }

        return new(files) { ["manifest.json"] = manifest.ToJsonString() };
    }

    /// <summary>The zip, with its directory claiming another size for the first file.</summary>
    internal static byte[] Claiming(byte[] zip, int size)
    {
        const int DirectoryOffsetFromEnd = 6;
        const int SizeOffsetInEntry = 24;
        var firstEntry = BinaryPrimitives.ReadInt32LittleEndian(zip.AsSpan(zip.Length - DirectoryOffsetFromEnd));
        var lying = zip.ToArray();
        BinaryPrimitives.WriteInt32LittleEndian(lying.AsSpan(firstEntry + SizeOffsetInEntry), size);
        return lying;
    }

    internal static byte[] Zip(IEnumerable<KeyValuePair<string, string>> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, text) in files)
            {
                using var entry = zip.CreateEntry(path, CompressionLevel.NoCompression).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static string WithOneValueReplaced(string json, string[] replacements, Random random)
    {
        var values = Regex.Matches(json, "\"[^\"]*\"|[0-9.]+|false|null");
        if (values.Count == 0)
        {
            return json;
        }

        var value = values[random.Next(values.Count)];
        var replacement = replacements[random.Next(replacements.Length)];
        return json[..value.Index] + replacement + json[(value.Index + value.Length)..];
    }
}
