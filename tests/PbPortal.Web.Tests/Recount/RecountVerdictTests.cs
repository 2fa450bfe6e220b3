using System.Text.RegularExpressions;
using PbPortal.Elections.Results;
using PbPortal.Web.Recount;
using PbPortal.Web.Tests.Results;
using static PbPortal.Web.Tests.Results.AlteredRecords;

namespace PbPortal.Web.Tests.Recount;

[Collection(nameof(PublishedPortal))]
public sealed class RecountVerdictTests(PublishedPortal published)
{
    [Fact]
    public async Task It_says_which_budgets_it_could_recount()
    {
        var results = published.Portal.Get<PublishedResults>();

        var opinions = await SecondOpinion.OfAsync(
            await published.DownloadAsync("/e/test/record.zip"),
            await published.DownloadAsync("/e/sealed/record.zip"),
            (await results.AuditorsRecordAsync(Actor.System, published.Sealed.Id))!
        );

        Assert.Equal(["partly", "notRecounted", "partly"], opinions.Select(opinion => opinion.Summary));
        Assert.Equal(
            ["recounted", "auditorsOnly", "recounted"],
            opinions.Select(opinion => opinion.Budgets[0].Outcome)
        );
        Assert.Equal(["4", "3", "2"], opinions[0].Budgets[0].Funded.Select(winner => winner.Id));
        Assert.Equal("winnersOnly", opinions[0].Budgets[1].Outcome);
        Assert.Equal((await published.Portal.ResultOfAsync(published.Election)).Fingerprint, opinions[0].Fingerprint);
    }

    [Theory]
    [MemberData(nameof(Alterations), MemberType = typeof(AlteredRecords))]
    public async Task It_catches_each_alteration_that_the_command_catches(
        string path,
        string pattern,
        string replacement,
        string whatTheCommandSays
    )
    {
        var files = ResultSeed.Unzip(await published.DownloadAsync("/e/test/record.zip"));
        files[path] = Regex.Replace(files[path], pattern, replacement);

        var opinions = await SecondOpinion.OfAsync(Zip(files), Zip(Rehashed(files)));

        Assert.Equal($"failed fileChanged({path})", opinions[0].Summary);
        Assert.True(opinions[1].Verdict == "failed", $"It missed: {whatTheCommandSays}");
        Assert.DoesNotContain("fileChanged", opinions[1].Summary, StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_passes_no_record_that_lacks_a_file()
    {
        var files = ResultSeed.Unzip(await published.DownloadAsync("/e/test/record.zip"));
        var paths = files.Keys.Where(path => path != "manifest.json").ToList();

        var opinions = await SecondOpinion.OfAsync(paths.Select(path => Zip(files.Where(file => file.Key != path))));

        Assert.Equal(paths.Select(path => $"failed fileMissing({path})"), opinions.Select(each => each.Summary));
    }

    [Fact]
    public async Task No_corruption_crashes_it_or_gets_other_winners_past_it()
    {
        var opinions = await SecondOpinion.OfAsync(Corrupted(await published.DownloadAsync("/e/test/record.zip")));

        // Some hit only what no count depends on, such as a name or a date in the zip's directory.
        var passed = Array.FindAll(opinions, opinion => opinion.Problems.Length == 0);
        Assert.InRange(passed.Length, 1, opinions.Length / 2);
        Assert.All(passed, each => Assert.Equal(["4", "3", "2"], each.Budgets[0].Funded.Select(winner => winner.Id)));
        Assert.DoesNotContain(opinions, opinion => opinion.Summary.Contains("cannotCheck", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_page_has_words_for_every_problem_of_the_verifier()
    {
        var script = Path.Combine(TestFiles.Root, "src", "PbPortal.Web", "Recount", "Scripts", "problems.js");
        var codes = Regex.Matches(await File.ReadAllTextAsync(script), @"^  '(\w)(\w+)',", RegexOptions.Multiline);
        var worded = Regex.Matches(RecountWords.AsJson(), @"""(Problem\w+)"":");

        Assert.NotEmpty(codes);
        Assert.Equal(
            codes.Select(code => $"Problem{code.Groups[1].Value.ToUpperInvariant()}{code.Groups[2]}").Order(),
            worded.Select(key => key.Groups[1].Value).Order()
        );
    }
}
