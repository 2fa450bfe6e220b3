using System.Text.Json.Nodes;
using PbPortal.Counting;
using PbPortal.Elections.Importing;
using PbPortal.Elections.Results;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Web.Tests.Recount;

/// <summary>The engine writes records, and the verifier that was written from the manual alone recounts them.</summary>
public sealed class RecountAgreementTests
{
    public static TheoryData<Rule> Rules => [.. OptionNames.PracticalRules];

    [Theory]
    [MemberData(nameof(Rules))]
    public async Task Both_count_seeded_elections_full_of_ties_alike_under_every_option(Rule rule)
    {
        const int BudgetsEach = 60;
        await using var app = await TestApplication.StartAsync();
        var random = new Random((int)rule);
        List<byte[]> records = [];
        List<Transcript> counts = [];
        foreach (var options in EveryOption(rule))
        {
            PbFile[] files = [.. Enumerable.Range(0, BudgetsEach).Select(_ => TiedElection(random))];
            records.Add(await PublishAsync(app, files, options));
            counts.AddRange(files.Select(file => Counter.Count(file.ToContest(), options)));
        }

        var opinions = await SecondOpinion.OfAsync(records);

        Assert.All(opinions, opinion => Assert.Equal("verified", opinion.Summary));
        Assert.Equal(counts.Count, opinions.Sum(opinion => opinion.Budgets.Length));
        var withTies = counts.Count(count => count.Rounds.Any(round => round.Tie is not null));
        Assert.InRange(withTies, counts.Count / 4, counts.Count);
    }

    [Theory]
    [Slow]
    [MemberData(nameof(Rules))]
    public async Task Both_count_the_real_elections_alike(Rule rule)
    {
        var expected = JsonNode.Parse(await File.ReadAllTextAsync(TestFiles.RealElection("expected.json")))!.AsObject();
        await using var app = await TestApplication.StartAsync();
        List<byte[]> records = [];
        foreach (var (name, _) in expected)
        {
            records.Add(await PublishAsync(app, [PbReader.ReadFile(TestFiles.RealElection(name)).File!], new(rule)));
        }

        var opinions = await SecondOpinion.OfAsync(records);

        Assert.Equal(
            expected.Select(file => $"{file.Key}: verified"),
            expected.Zip(opinions, (file, opinion) => $"{file.Key}: {opinion.Summary}")
        );
        Assert.Equal(37, opinions.Length);
    }

    private static IEnumerable<CountOptions> EveryOption(Rule rule)
    {
        Remainder[] remainders = rule is Rule.Mtc or Rule.Mt ? Enum.GetValues<Remainder>() : [default];
        Excess[] excesses = rule.IsGreedy() || rule == Rule.Mes ? [default] : Enum.GetValues<Excess>();
        foreach (
            var options in remainders.SelectMany(_ => excesses, (each, excess) => new CountOptions(rule, each, excess))
        )
        {
            yield return options;
        }

        yield return new CountOptions(rule, MinimumSupporters: 2);
        yield return new CountOptions(rule) { MinimumPoints = 4, StopAtMisfit = rule.IsGreedy() };
        yield return new CountOptions(rule) { StopAtMisfit = rule.IsGreedy() };
    }

    /// <summary>Few voters, costs and points, so that many steps tie. Some projects are free, withdrawn or rivals.</summary>
    private static PbFile TiedElection(Random random)
    {
        var projects = new PbProject[random.Next(4, 10)];
        for (var place = 0; place < projects.Length; place++)
        {
            var cost = random.Next(12) == 0 ? 0 : random.Next(1, 3) * 100_00;
            projects[place] = new PbProject($"p{place}", cost)
            {
                Other = random.Next(10) switch
                {
                    0 => new Dictionary<string, string> { ["withdrawn"] = "1" },
                    1 or 2 => new Dictionary<string, string> { ["rival_group"] = "plot" },
                    _ => [],
                },
            };
        }

        var ballots = new BallotBoxBuilder(projects.Length);
        for (var voters = random.Next(1, 6); voters > 0; voters--)
        {
            var chosen = Enumerable.Range(0, projects.Length).Where(_ => random.Next(5) < 2);
            ballots.Add([.. chosen.Select(place => new Mark(place, random.Next(1, 3)))], copies: random.Next(1, 3));
        }

        var budget = random.Next(1, 9) * 100_00;
        return new PbFile(new Dictionary<string, string>(), VoteType.Cumulative, budget, projects, ballots.Build());
    }

    private static async Task<byte[]> PublishAsync(TestApplication app, PbFile[] files, CountOptions options)
    {
        var imported = await app.Get<ElectionImport>()
            .ImportAsync(Actor.System, $"e-{Guid.NewGuid():N}", files, options: options);
        Assert.Empty(imported.Problems);
        return (await app.Get<PublishedResults>().PublicRecordAsync(imported.Value))!;
    }
}
