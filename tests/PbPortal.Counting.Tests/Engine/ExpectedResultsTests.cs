using System.Text.Json;

namespace PbPortal.Counting.Tests.Engine;

public class ExpectedResultsTests
{
    public static TheoryData<string> Examples => [.. Contests.Expected(TestFiles.Examples).Keys];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_rule_funds_an_examples_expected_projects_in_order(string file) =>
        AssertEveryRule(file, Contests.Example(file), Contests.Expected(TestFiles.Examples)[file]);

    [Fact]
    public void Every_example_has_expected_results() =>
        Assert.Equal(
            Directory.GetFiles(TestFiles.Examples, "*.pb").Select(Path.GetFileName).Order(StringComparer.Ordinal),
            Contests.Expected(TestFiles.Examples).Keys.Order(StringComparer.Ordinal)
        );

    [Fact]
    public void Each_rule_funds_a_real_elections_expected_projects_in_order() =>
        ForEachReal("funded", 37, AssertEveryRule);

    [Fact]
    public void The_expected_number_of_ballots_is_counted() =>
        ForEachReal("ballots", 37, (_, contest, expected) =>
            Assert.Equal(expected.GetInt32(), Counter.Count(contest).Ballots)
        );

    [Fact]
    public void Mtc_with_the_remainder_by_support_funds_the_expected_projects_in_order() =>
        ForEachReal("mtcRemainderBySupport", 37, (file, contest, expected) =>
            AssertSame(file, Ids(expected), Counter.Count(contest, new(Remainder: Remainder.Support)).FundedIds())
        );

    [Fact]
    public void Mtc_has_the_expected_metrics() => ForEachReal("mtcMetrics", 37, (_, contest, expected) =>
        {
            var metrics = Counter.Measure(contest, Counter.Count(contest));
            Assert.Equal(expected.GetProperty("satisfaction").GetDouble(), metrics.Satisfaction, 5.1e-7);
            Assert.Equal(expected.GetProperty("anger").GetDouble(), metrics.Anger, 5.1e-7);
            Assert.Equal(expected.GetProperty("averageCost").GetDouble(), metrics.AverageCost / 100, 5.1e-7);
        });

    [Fact]
    public void Equal_shares_funds_the_expected_set() =>
        ForEachReal("mes", 14, (file, contest, expected) =>
            AssertSame(file, Sorted(Ids(expected)), Sorted(Counter.Count(contest, new(Rule.Mes)).FundedIds()))
        );

    [Fact]
    public void Most_votes_gives_the_official_winners_where_expected() =>
        ForEachReal("wmEqualsOfficial", 20, (file, contest, expected) =>
            Assert.True(
                expected.GetBoolean()
                    == Official(file).SequenceEqual(Sorted(Counter.Count(contest, new(Rule.Wm)).FundedIds())),
                file
            )
        );

    [Fact]
    public void Equal_shares_funds_the_official_winners_of_Swiecie()
    {
        const string Swiecie = "Poland_Swiecie_2023.pb";
        Assert.Equal(Official(Swiecie), Sorted(Counter.Count(Contests.Real(Swiecie), new(Rule.Mes)).FundedIds()));
    }

    [Fact]
    public void Nash_welfare_gives_the_majority_eight_projects_and_the_minority_two()
    {
        var funded = Counter.Count(Contests.Example("majority-60-40.pb"), new(Rule.Snw)).Funded;
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7, 10, 11], funded);
    }

    private static void ForEachReal(string key, int files, Action<string, Contest, JsonElement> check)
    {
        var cases = Contests
            .Expected(TestFiles.RealElections())
            .Where(entry => entry.Value.TryGetProperty(key, out _))
            .ToList();
        Assert.Equal(files, cases.Count);
        Assert.All(cases.Select(entry => entry.Key), file =>
            check(file, Contests.Real(file), cases.Single(entry => entry.Key == file).Value.GetProperty(key))
        );
    }

    private static void AssertEveryRule(string file, Contest contest, JsonElement lists)
    {
        Assert.Equal(8, lists.GetPropertyCount());
        foreach (var list in lists.EnumerateObject())
        {
            var options = new CountOptions(OptionNames.ParseRule(list.Name)!.Value);
            AssertSame($"{file} by {list.Name}", Ids(list.Value), Counter.Count(contest, options).FundedIds());
        }
    }

    private static void AssertSame(string what, string[] expected, string[] actual) =>
        Assert.True(
            expected.SequenceEqual(actual),
            $"{what}: expected {string.Join(' ', expected)}, but funded {string.Join(' ', actual)}"
        );

    private static string[] Ids(JsonElement list) => [.. list.EnumerateArray().Select(id => id.GetString()!)];

    private static string[] Sorted(IEnumerable<string> ids) => [.. ids.Order(StringComparer.Ordinal)];

    private static string[] Official(string file) =>
        Sorted(
            Contests
                .File(TestFiles.RealElection(file))
                .Projects.Where(p => p.Other.GetValueOrDefault("selected") == "1")
                .Select(p => p.Id)
        );
}
