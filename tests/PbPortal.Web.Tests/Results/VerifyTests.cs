using System.Net;
using System.Text.RegularExpressions;
using PbPortal.Formats.Record;
using static PbPortal.Web.Tests.Results.AlteredRecords;

namespace PbPortal.Web.Tests.Results;

[Collection(nameof(PublishedPortal))]
public sealed class VerifyTests(PublishedPortal published)
{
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
    [MemberData(nameof(AlteredRecords.Alterations), MemberType = typeof(AlteredRecords))]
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
            (Zip(With("manifest.json", """{"version":3,"parts":[]}""")), "newer PbPortal"),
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

        var failed = Corrupted(zip).Count(bad => RecordVerifier.Verify(new MemoryStream(bad)).Problems.Count > 0);

        Assert.InRange(failed, 600, 1200);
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
}
