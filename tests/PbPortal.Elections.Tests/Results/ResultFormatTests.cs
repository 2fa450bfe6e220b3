using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using PbPortal.Elections.Results;

namespace PbPortal.Elections.Tests.Results;

/// <summary>These texts are what installations hold. If one fails, add a form; never edit the text.</summary>
public sealed class ResultFormatTests
{
    private const string ResultInForm1 = """
        {"Fingerprint":"ab","Voters":21,"Budgets":[
        {"Turnout":{"Voters":1,"Online":1,"Paper":0,"Spoiled":0,"Discrepancy":0,"Imported":0,"Note":null},"Funded":[],"Spent":0,"Count":null},
        {"Turnout":{"Voters":20,"Online":18,"Paper":2,"Spoiled":0,"Discrepancy":0,"Imported":0,"Note":"x"},"Funded":[0],"Spent":500,"Count":{
        "Transcript":{"Engine":"1.0.0","Options":{"Rule":"mtc","Remainder":"reach","Excess":"proportional","MinimumSupporters":1},
        "Budget":1000,"Ballots":20,"SetAside":0,"Purse":50,
        "Projects":[{"Id":"a","Cost":500,"RivalGroup":null,"Supporters":20,"Points":2000,"Fate":"funded","Round":0,
        "FirstSupport":1000,"LastSupport":1000,"LastReach":1000}],
        "Rounds":[{"Project":0,"Kind":"support","Running":[0],"Support":[1000],"Reach":[1000],"Factor":0,"LoneFactor":0.5,"Paid":500,
        "FromRemainder":0,"Exhausted":500,"Held":0,"Left":500,"Tie":{"With":[1],"BrokenBy":"cost"},"Excluded":[]}],
        "MainRounds":1,"Funded":[0],"Spent":500},
        "Analysis":{"Metrics":{"Satisfaction":1,"NormalisedSatisfaction":1,"Anger":0,"AverageCost":500},
        "Spending":[{"Paid":[500],"Unspent":500,"SupportersWithAWinner":20}]},
        "Proportionality":{"GroupsWithClaim":1,"ShortChanged":0,"MeetsPr":true},"IsApproval":false,"Original":null}}]}
        """;

    private const string ComparisonInForm1 = """
        {"Rule":"wm","Outcome":{"Funded":[0],"Spent":500,"Metrics":{"Satisfaction":1,"NormalisedSatisfaction":1,"Anger":0,"AverageCost":500},
        "Proportionality":{"GroupsWithClaim":1,"ShortChanged":0,"MeetsPr":true}},"Refusal":null}
        """;

    [Fact]
    public void A_result_in_the_first_form_is_read_whole() => AssertReadWhole<ElectionResult>(ResultInForm1);

    [Fact]
    public void A_comparison_in_the_first_form_is_read_whole() => AssertReadWhole<Comparison>(ComparisonInForm1);

    [Fact]
    public void A_form_from_a_newer_version_is_refused() =>
        Assert.Throws<NotSupportedException>(() => ResultFormat.Read<Comparison>(ResultFormat.Current + 1, []));

    private static void AssertReadWhole<T>(string json)
    {
        using var stored = new MemoryStream();
        using (var gzip = new GZipStream(stored, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write(Encoding.UTF8.GetBytes(json));
        }

        using var again = new GZipStream(
            new MemoryStream(ResultFormat.Write(ResultFormat.Read<T>(1, stored.ToArray()))),
            CompressionMode.Decompress
        );
        Assert.Equal(JsonNode.Parse(json)!.ToJsonString(), JsonNode.Parse(again)!.ToJsonString());
    }
}
