using PbPortal.Web.Voting;

namespace PbPortal.Web.Tests.Voting;

public sealed class BallotDraftTests
{
    [Theory]
    [InlineData("", new[] { 7, 3, 5 }, 100, "7_34.3_33.5_33")]
    [InlineData("7_34.3_33.5_33", new[] { 3, 7 }, 100, "7_50.3_50")]
    [InlineData("7_60.3_10", new[] { 3, 7 }, 100, "7_60.3_10")]
    [InlineData("7_75.3_25", new[] { 9, 3, 7 }, 100, "7_50.3_17.9_33")]
    [InlineData("7_50.3_10.5_40", new[] { 3, 7 }, 60, "7_60.3_40")]
    [InlineData("7_50.3_10.5_40", new[] { 7 }, 60, "7_100")]
    [InlineData("7_50.3_50", new int[0], 100, "")]
    public void New_ticks_keep_an_equal_split_equal_and_her_own_in_proportion(
        string before,
        int[] ticks,
        int cap,
        string after
    ) => Assert.Equal(after, BallotDraft.Parse(before).WithTicks(Ids(ticks), cap).Text);

    [Theory]
    [InlineData("7_50.7_20.x.3_.5_-1.9_500", "7_50.5_1.9_100")]
    [InlineData("_._~", "")]
    [InlineData(null, "")]
    public void A_damaged_draft_keeps_what_can_be_read(string? text, string kept) =>
        Assert.Equal(kept, BallotDraft.Parse(text).Text);

    [Fact]
    public void The_longest_draft_fits_in_a_cookie_together_with_the_scripts_ticks()
    {
        var draft = BallotDraft.Empty.WithTicks(Ids(Enumerable.Range(1_000_000, 500)), 100);

        Assert.Equal(BallotDraft.MostProjects, draft.Count);
        Assert.InRange(draft.Text.Length + string.Join('.', draft.ProjectIds).Length, 0, 4000);
    }

    private static IEnumerable<ProjectId> Ids(IEnumerable<int> keys) => keys.Select(key => new ProjectId(key));
}
