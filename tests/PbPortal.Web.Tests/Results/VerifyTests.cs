using System.Buffers.Binary;
using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PbPortal.Formats.Record;

namespace PbPortal.Web.Tests.Results;

[Collection(nameof(PublishedPortal))]
public sealed class VerifyTests(PublishedPortal published)
{
    private const string Ballots = "budgets/1/ballots.pb";
    private const string Trackers = "budgets/1/trackers.txt";
    private const string Transcript = "budgets/1/transcript.json";

    [Fact]
    public async Task A_true_record_verifies_and_has_the_fingerprint_on_the_results_page()
    {
        var fingerprint = Regex
            .Match(await published.GetAsync("/e/test/results"), "id=\"fingerprint\"[^>]*>([0-9a-f]{64})<")
            .Groups[1]
            .Value;
        var zip = await published.DownloadAsync("/e/test/record.zip");

        var run = await VerifyAsync(zip, "--fingerprint", fingerprint);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains(
            "29 = 26 with trackers + 1 on paper + 1 spoiled + a discrepancy of 1",
            run.Output,
            StringComparison.Ordinal
        );
        Assert.Contains("Recounted 27 ballots by mtc", run.Output, StringComparison.Ordinal);
        Assert.Contains("2 budgets could not be recounted", run.Output, StringComparison.Ordinal);
        Assert.Equal(1, (await VerifyAsync(zip, "--fingerprint", new string('0', 64))).ExitCode);
    }

    [Theory]
    [InlineData(Ballots, @";4,1;80,20\n", ";1;100\n", "other winners")]
    [InlineData(Ballots, @"\n27;(\d,\d);\d+,\d+", "\n27;$1;51,49", "differs from the recount at")]
    [InlineData(Ballots, @"\z", "28;2;100\n", "has 28 ballots, but the turnout has 27")]
    [InlineData(Ballots, @"\n1;2;100", "", "has 26 ballots")]
    [InlineData(Ballots, @"\n1;2;100", "\n1;2;900", "not 100 cents")]
    [InlineData(Ballots, @"\n1;2;100", "\n1;9;100", "cannot be read. Line")]
    [InlineData(Ballots, "budget;1000", "budget;2000", "a budget of 2000")]
    [InlineData(Ballots, @"\n1;600;", "\n1;60;", "costs 60 in")]
    [InlineData(Ballots, "Park;0", "Park;1", "selected column")]
    [InlineData(Ballots, "num_votes;27", "num_votes;72", "disagrees with itself")]
    [InlineData(Trackers, @"\A.*\n", "", "25 trackers, but 26 voters")]
    [InlineData(Trackers, @"\A(.*\n).*\n", "$1$1", "line 2 of budgets/1/trackers.txt is repeated")]
    [InlineData(Trackers, @"\A.", "", "Line 1 of budgets/1/trackers.txt is not a tracker")]
    [InlineData(Transcript, "\"paid\":200", "\"paid\":199.99", "at rounds[0].paid: the record has 199.99")]
    [InlineData(Transcript, "\"kind\":\"transfers\"", "\"kind\":\"support\"", "rounds[1].kind")]
    [InlineData(Transcript, "\"supporters\":18", "\"supporters\":17", "projects[0].supporters")]
    [InlineData(Transcript, "\"anger\":0", "\"anger\":0.5", "metrics.anger")]
    [InlineData(Transcript, @"\]\}\z", ",{}]}", "the record has 4 entries")]
    [InlineData("result.json", "\"4\",", "\"1\",", "Funded only by the recount: \"4\". Only by the result: \"1\"")]
    [InlineData("result.json", "\"4\",(\\s+)\"3\"", "\"3\",$1\"4\"", "another order")]
    [InlineData("result.json", "\"spent\": 900", "\"spent\": 800", "800 was spent, but its winners cost 900")]
    [InlineData("result.json", "\"spent\": 300", "\"spent\": 200", "Budget 2, \"North\": The result says")]
    [InlineData("result.json", "\"voters\": 29", "\"voters\": 30", "does not add up")]
    [InlineData("result.json", "\"voters\": 32", "\"voters\": 99", "99 voters in all")]
    [InlineData(
        "result.json",
        "\"paper\": 1,(\\s+)\"spoiled\": 1",
        "\"paper\": 2,$1\"spoiled\": 0",
        "has 27 ballots, but the turnout has 28"
    )]
    [InlineData("result.json", "\"winnersOnly\": false", "\"winnersOnly\": true", "should publish its count")]
    [InlineData("result.json", "\"4\",", "null,", "has a null")]
    [InlineData("result.json", "\"spent\": 900", "\"spent\": 900, \"spent\": 1", "not valid JSON")]
    [InlineData("election.json", "\"mtc\"", "\"wm\"", "Budget 1")]
    [InlineData("election.json", "\"mtc\"", "77", "does not exist")]
    [InlineData("election.json", "\"reach\"", "\"support\"", "counting.remainder")]
    [InlineData("election.json", "\"minimumSupporters\": 1", "\"minimumSupporters\": 10", "other winners")]
    [InlineData("election.json", "\"cost\": 600", "\"cost\": 100", "but 100 in election.json")]
    [InlineData("election.json", "\"cost\": 600", "\"cost\": 7e28", "not an amount")]
    [InlineData("election.json", "\"amount\": 1000", "\"amount\": \"much\"", "$.budgets[0].amount")]
    [InlineData("election.json", "\"withdrawn\": false", "\"withdrawn\": true", "is withdrawn or has rivals")]
    [InlineData("election.json", "\"imported\": false", "\"imported\": true", "mixes imported")]
    [InlineData(
        "changes.json",
        @"\[\]",
        """[{"at":"2026-01-01T00:00:00Z","kind":"projectWithdrawn","""
            + """ "budget":1,"project":"4","deadline":null,"reason":"x"}]""",
        "withdraws project \"4\""
    )]
    public async Task An_alteration_fails_by_its_hash_and_with_matching_hashes_by_what_it_changes(
        string path,
        string pattern,
        string replacement,
        string message
    )
    {
        var files = ResultSeed.Unzip(await published.DownloadAsync("/e/test/record.zip"));
        Assert.Matches(pattern, files[path]);
        files[path] = Regex.Replace(files[path], pattern, replacement);

        AssertFails(await VerifyAsync(Zip(files)), $"\"{path}\" does not have the hash");
        AssertFails(await VerifyAsync(Zip(Rehashed(files))), message);
    }

    [Theory]
    [InlineData("manifest.json", "has no manifest.json")]
    [InlineData("election.json", "election.json is missing")]
    [InlineData("changes.json", "changes.json is missing")]
    [InlineData("result.json", "result.json is missing")]
    [InlineData(Ballots, "ballots.pb is missing")]
    [InlineData(Trackers, "trackers.txt is missing")]
    [InlineData(Transcript, "transcript.json is missing")]
    public async Task A_missing_file_fails(string path, string message)
    {
        var files = ResultSeed.Unzip(await published.DownloadAsync("/e/test/record.zip"));
        files.Remove(path);

        AssertFails(await VerifyAsync(Zip(files)), message);
    }

    [Fact]
    public async Task Ballots_kept_for_auditors_are_recounted_only_from_their_copy()
    {
        var portal = published.Portal;
        using var auditor = await portal.NewClientAsync(await portal.AddStaffAsync(published.Sealed, Role.Auditor));
        using var organiser = await portal.NewClientAsync(
            await portal.AddStaffAsync(published.Sealed),
            followRedirects: false
        );
        using var stranger = portal.NewClient(followRedirects: false);
        var open = await published.DownloadAsync("/e/sealed/record.zip");

        var ofPublic = await VerifyAsync(open);
        var ofAuditors = await VerifyAsync(await auditor.GetByteArrayAsync("/admin/e/sealed/record.zip"));

        Assert.DoesNotContain(Ballots, ResultSeed.Unzip(open).Keys);
        Assert.Equal((0, 0), (ofPublic.ExitCode, ofAuditors.ExitCode));
        Assert.Contains("The public record was not recounted", ofPublic.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("VERIFIED", ofPublic.Output, StringComparison.Ordinal);
        Assert.Contains("Recounted 25 ballots", ofAuditors.Output, StringComparison.Ordinal);
        Assert.Equal(ofPublic.Output.Split('\n')[1], ofAuditors.Output.Split('\n')[1]);
        Assert.Equal(HttpStatusCode.Forbidden, (await organiser.GetAsync("/admin/e/sealed/record.zip")).StatusCode);
        Assert.Equal(HttpStatusCode.Found, (await stranger.GetAsync("/admin/e/sealed/record.zip")).StatusCode);
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await auditor.GetAsync("/e/sealed/results/budgets/1/ballots.pb")).StatusCode
        );

        var files = ResultSeed.Unzip(open);
        files["result.json"] = Regex.Replace(files["result.json"], "\"4\",(\\s+)\"3\"", "\"3\",$1\"4\"");
        AssertFails(await VerifyAsync(Zip(Rehashed(files))), "have different winners");
    }

    [Fact]
    public async Task A_damaged_huge_or_hostile_zip_gets_a_message()
    {
        var zip = await published.DownloadAsync("/e/test/record.zip");
        var files = ResultSeed.Unzip(zip);
        Dictionary<string, string> With(string path, string text) => new(files) { [path] = text };

        (byte[] Zip, string Message)[] cases =
        [
            ([], "not a zip"),
            ("<html>Not found</html>"u8.ToArray(), "not a zip"),
            (zip[..(zip.Length / 2)], "cut short"),
            (Zip([.. files, new("result.json", "{}")]), "twice"),
            (Zip(With("../../evil\u001b[2J", "x")), "is not in the manifest"),
            (Zip(Enumerable.Range(0, 10_001).Select(n => KeyValuePair.Create($"{n}", ""))), "10,000 files"),
            (Zip(With("manifest.json", new string('[', 100_000))), "not valid JSON"),
            (Zip(With("manifest.json", "null")), "has a null"),
            (Zip(With("manifest.json", """{"version":2,"parts":[]}""")), "newer PbPortal"),
            (Claiming(zip, 2_000_000_000), "unpacks to more than"),
            (Claiming(zip, 900_000_000), "cannot be unpacked"),
        ];

        foreach (var (bad, message) in cases)
        {
            AssertFails(await VerifyAsync(bad), message);
        }

        AssertFails(await Cli.RunAsync("verify", "no-such-record.zip"), "There is no file");
        AssertFails(await Cli.RunAsync("verify", TestFiles.Examples), "is a folder");
    }

    [Fact]
    public async Task No_corruption_of_the_zip_or_of_a_file_in_it_crashes_the_verifier()
    {
        var zip = await published.DownloadAsync("/e/test/record.zip");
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
        var failed = 0;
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

            byte[][] corrupted = [damagedZip, alteredZip];
            failed += corrupted.Count(bad => RecordVerifier.Verify(new MemoryStream(bad)).Problems.Count > 0);
        }

        Assert.InRange(failed, 600, 1200);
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

    private static void AssertFails(Cli run, string message)
    {
        Assert.True(run.Error.Contains(message, StringComparison.Ordinal), $"Expected '{message}' in: {run.Error}");
        Assert.Equal(1, run.ExitCode);
        Assert.DoesNotContain("VERIFIED", run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', run.Output + run.Error);
    }

    private static async Task<Cli> VerifyAsync(byte[] zip, params string[] more)
    {
        using var folder = new TempFolder();
        var path = Path.Combine(folder.Path, "record.zip");
        await File.WriteAllBytesAsync(path, zip);
        return await Cli.RunAsync(["verify", path, .. more]);
    }

    private static Dictionary<string, string> Rehashed(Dictionary<string, string> files)
    {
        var manifest = JsonNode.Parse(files["manifest.json"])!;
        foreach (var (path, text) in files.Where(file => file.Key != "manifest.json"))
        {
            manifest["files"]![path] = RecordLayout.Hash(Encoding.UTF8.GetBytes(text));
        }

        return new(files) { ["manifest.json"] = manifest.ToJsonString() };
    }

    /// <summary>The zip, with its directory claiming another size for the first file.</summary>
    private static byte[] Claiming(byte[] zip, int size)
    {
        const int DirectoryOffsetFromEnd = 6;
        const int SizeOffsetInEntry = 24;
        var firstEntry = BinaryPrimitives.ReadInt32LittleEndian(zip.AsSpan(zip.Length - DirectoryOffsetFromEnd));
        var lying = zip.ToArray();
        BinaryPrimitives.WriteInt32LittleEndian(lying.AsSpan(firstEntry + SizeOffsetInEntry), size);
        return lying;
    }

    private static byte[] Zip(IEnumerable<KeyValuePair<string, string>> files)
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
}
