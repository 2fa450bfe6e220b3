using System.Security.Cryptography;
using System.Text.Json;

namespace PbPortal.Counting.Tests.Engine;

public class TranscriptTests
{
    public static TheoryData<Rule> PracticalRules => [.. OptionNames.PracticalRules];

    /// <summary>
    /// Two rivals, one withdrawn project and one that nobody chose, with every kind of fate between them.
    /// </summary>
    private static Contest Village =>
        Contests.Of(
            10_000,
            [
                new("park", 3_000, RivalGroup: "plot"),
                new("pitch", 4_000, RivalGroup: "plot"),
                new("gone", 500, Withdrawn: true),
                new("unloved", 500),
                new("lamps", 4_500),
                new("hall", 9_000),
                new("bench", 2_200),
            ],
            (5, [3, 1, 0, 0, 1, 0, 0]),
            (3, [0, 0, 0, 0, 1, 2, 0]),
            (2, [0, 0, 4, 0, 0, 3, 1]),
            (1, [0, 0, 1, 0, 0, 0, 0])
        );

    [Fact]
    public void A_transcript_says_what_became_of_each_project()
    {
        var transcript = Counter.Count(Village, new(MinimumSupporters: 1));

        Assert.Equal(
            (10, 1, 1_000.0, 2),
            (transcript.Ballots, transcript.SetAside, transcript.Purse, transcript.MainRounds)
        );
        Assert.Equal(
            [
                Fate.Funded,
                Fate.LostToRival,
                Fate.Withdrawn,
                Fate.TooFewSupporters,
                Fate.Funded,
                Fate.DidNotFit,
                Fate.Funded,
            ],
            transcript.Projects.Select(project => project.Fate)
        );
        Assert.Equal([0, 0, null, null, 1, null, 2], transcript.Projects.Select(project => project.Round));
        Assert.Equal(
            [StepKind.Support, StepKind.Transfers, StepKind.Undersupported],
            transcript.Rounds.Select(round => round.Kind)
        );
        Assert.Equal([1], transcript.Rounds[0].Excluded);

        // The lamps take the first group's last 2,000 and 2,500 of the second group's 3,000.
        var lamps = transcript.Rounds[1];
        var hall = transcript.Projects[5];
        var bench = transcript.Rounds[2];
        Assert.Equal(2.5, lamps.Factor!.Value, 1e-9);
        Assert.Equal(3_000, lamps.SupportOf(4)!.Value, 1e-9);
        Assert.Null(lamps.SupportOf(1));
        Assert.Equal(3_500, hall.FirstSupport, 1e-9);
        Assert.Equal(2_000, hall.LastSupport, 1e-9);
        Assert.Equal(2_500, hall.LastReach, 1e-9);
        Assert.Equal(300, bench.Left);
    }

    [Fact]
    public void A_tie_is_recorded_with_what_broke_it()
    {
        var contest = Contests.Of(
            600,
            [new("a", 100), new("b", 100), new("c", 50), new("d", 100)],
            (1, [2, 2, 2, 1]),
            (1, [0, 0, 0, 1])
        );

        var rounds = Counter.Count(contest, new(Rule.Wm)).Rounds;

        Assert.Equal([3, 2, 0, 1], rounds.Select(round => round.Project));
        Assert.Equal(
            [TieBreak.Supporters, TieBreak.Cost, TieBreak.Place, null],
            rounds.Select(round => round.Tie?.BrokenBy)
        );
        Assert.Equal([0, 1, 2], rounds[0].Tie!.With);
    }

    [Theory]
    [InlineData(Rule.Wm)]
    [InlineData(Rule.Gs)]
    public void A_project_that_a_rival_ruled_out_is_no_party_to_a_tie(Rule rule)
    {
        var contest = Contests.Of(
            1_700,
            [new("a", 400, RivalGroup: "x"), new("b", 100), new("c", 100, RivalGroup: "x")],
            (1, [1, 0, 0])
        );
        Assert.All(Counter.Count(contest, new(rule)).Rounds, round => Assert.Null(round.Tie));
    }

    [Fact]
    public void An_eliminated_project_is_not_revived_once_its_rival_is_funded()
    {
        var contest = Contests.Of(
            1_000,
            [new("a", 100, RivalGroup: "x"), new("b", 600, RivalGroup: "x"), new("c", 2_000)],
            (1, [0, 1, 0]),
            (1, [0, 0, 1])
        );

        var transcript = Counter.Count(contest, new(Rule.Ewtc));

        Assert.Equal(
            [Fate.LostToRival, Fate.Funded, Fate.Eliminated],
            transcript.Projects.Select(project => project.Fate)
        );
    }

    [Theory]
    [MemberData(nameof(PracticalRules))]
    public void A_stored_transcript_and_analysis_come_back_bit_for_bit(Rule rule)
    {
        foreach (var contest in (Contest[])[Village, Contests.Real("Poland_Krakow_2021_Bronowice.pb")])
        {
            var transcript = Counter.Count(contest, new(rule, Excess: Excess.Egalitarian));
            var stored = RoundTrip(transcript);
            Assert.Equal(Bits(transcript), Bits(stored));
            Assert.Equal(
                JsonSerializer.Serialize(Counter.Analyse(contest, transcript)),
                JsonSerializer.Serialize(RoundTrip(Counter.Analyse(contest, stored)))
            );
        }

        static long[] Bits(Transcript transcript) =>
            [
                .. transcript
                    .Rounds.SelectMany(r => r.Support.Concat(r.Reach).Append(r.Factor ?? 0))
                    .Select(BitConverter.DoubleToInt64Bits),
            ];
    }

    [Fact]
    public void The_stored_form_keeps_its_names()
    {
        var contest = Contests.Of(100, [new("a", 50, RivalGroup: "x"), new("b", 50, RivalGroup: "x")], (1, [1, 1]));
        var transcript = Counter.Count(contest);

        Assert.Equal(
            """
            {"engine":"1.0.0",
            "options":{"rule":"mtc","remainder":"reach","excess":"proportional","minimumSupporters":0},
            "budget":100,"ballots":1,"setAside":0,"purse":100,"projects":[
            {"id":"a","cost":50,"rivalGroup":"x","supporters":1,"points":1,"fate":"funded","round":0,
            "firstSupport":50,"lastSupport":50,"lastReach":100},
            {"id":"b","cost":50,"rivalGroup":"x","supporters":1,"points":1,"fate":"lostToRival","round":0,
            "firstSupport":50,"lastSupport":50,"lastReach":100}],
            "rounds":[{"project":0,"kind":"support","running":[0,1],"support":[50,50],"reach":[100,100],
            "factor":1,"loneFactor":1,
            "paid":50,"fromRemainder":0,"exhausted":50,"held":0,"left":50,
            "tie":{"with":[1],"brokenBy":"place"},"excluded":[1]}],
            "mainRounds":1,"funded":[0],"spent":50}
            {"metrics":{"satisfaction":0.5,"normalisedSatisfaction":1,"anger":0,"averageCost":50},
            "spending":[{"paid":[50],"unspent":50,"supportersWithAWinner":1},
            {"paid":[50],"unspent":50,"supportersWithAWinner":1}]}
            """.ReplaceLineEndings(""),
            JsonSerializer.Serialize(transcript, JsonSerializerOptions.Web)
                + JsonSerializer.Serialize(Counter.Analyse(contest, transcript), JsonSerializerOptions.Web)
        );
    }

    /// <summary>
    /// Not a test of correctness, which the exact fractions are: this fails on a processor that counts differently,
    /// and on a change that moves a bit. Such a change needs a new <see cref="Counter.Version"/>, and then a new hash.
    /// </summary>
    [Fact]
    public void This_version_of_the_engine_gives_these_bits_on_every_machine()
    {
        var state = 1u;
        int Next(int below)
        {
            state = (state * 1664525) + 1013904223;
            return (int)(state >> 8) % below;
        }

        Candidate[] projects =
        [
            .. Enumerable.Range(0, 14).Select(i => new Candidate($"p{i}", 100_000 + Next(3_000_000))),
        ];
        int[] Ballot() => [.. projects.Select((_, i) => Next(2 + i) == 0 ? 1 + Next(9) : 0)];
        var contest = Contests.Of(
            9_000_001,
            projects,
            [.. Enumerable.Range(0, 300).Select(_ => (1 + Next(3), Ballot()))]
        );

        var transcripts =
            from rule in Enum.GetValues<Rule>()
            from excess in Enum.GetValues<Excess>()
            from remainder in Enum.GetValues<Remainder>()
            select Counter.Count(contest, new(rule, remainder, excess));

        var hash = Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(transcripts)));
        Assert.Equal(("1.0.0", "EDC374432830816A"), (Counter.Version, hash[..16]));
    }

    private static T RoundTrip<T>(T value)
    {
        var json = JsonSerializer.Serialize(value, JsonSerializerOptions.Web);
        var copy = JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Web)!;
        Assert.Equal(json, JsonSerializer.Serialize(copy, JsonSerializerOptions.Web));
        return copy;
    }
}
