using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Electorate;

namespace PbPortal.Web.Tests.Voting;

/// <summary>What a device keeps of a ballot that is not cast, and who can reach it.</summary>
public sealed class DeviceDraftTests(SharedPortal shared) : OnReviewPage(shared)
{
    [Fact]
    public async Task Her_draft_comes_back_with_a_reissued_code()
    {
        await using var db = Portal.OpenDb();
        var voter = await db.Set<Voter>().SingleAsync(voter => voter.ElectionId == Election.Id);
        var reissued = await Portal.Get<AccessCodes>().ReissueAsync(Actor.System, Election.Id, voter.Id);

        await Tab.PressAsync("Cast my ballot");
        Assert.Equal("Sign in again to go on", Tab.Heading);

        await Tab.SignInAsync(Election, reissued.Value![0].Code, Tab.Address);
        Assert.Equal("Park 50, Library 30, Trees 20", Tab.Ballot);
    }

    [Fact]
    public async Task The_next_voter_on_a_device_gets_neither_the_draft_nor_the_code_nor_the_form_of_the_last()
    {
        var herCode = Tab.Field("code").Value;
        using var next = new Tab(Portal, Tab.Cookies);
        next.Forget("pb-voter");
        await next.OpenAsync(Tab.Address);
        Assert.DoesNotContain("Park", next.Html, StringComparison.Ordinal);

        await next.SignInAsync(Election, await Portal.IssueCodeAsync(Election));
        await Tab.PressAsync("Cast my ballot");
        Assert.Empty(Portal.StoredBallots(City));
        Assert.Equal("Choose your projects", Tab.Heading);
        Assert.Empty(Tab.Texts("[name=p][checked]"));

        await next.FillInAsync(Election, City, ("Cycle lane", 75), ("Trees", 25));
        Assert.NotEqual(herCode, next.Field("code").Value);
    }

    [Theory]
    [InlineData("", "Next: split")]
    [InlineData("/split", "Next: review")]
    [InlineData("/review", "Cast my ballot")]
    public async Task After_she_has_finished_sending_one_of_her_forms_again_shows_nothing_of_it(
        string step,
        string button
    )
    {
        using var history = new Tab(Portal, Tab.Cookies);
        await history.OpenAsync($"/e/{Election.Slug}/vote/{City.Id}{step}");
        await Tab.PressAsync("Cast my ballot");
        await Tab.PressAsync("Finish");
        Tab.Forget("pb-form");

        await history.PressAsync(button);

        Assert.Empty(history.Texts("[name=p][checked], .shares, tbody, [name=code]"));
    }

    [Fact]
    public async Task Another_site_can_neither_change_her_draft_nor_clear_her_device()
    {
        var review = Tab.Address;
        await Tab.PressAsync("Change my projects");
        Tab.Tick("Cycle lane", "Trees");
        await Tab.PressAsync("Next: split", fetchSite: "cross-site");
        await Tab.PressAsync("Sign out and clear this device");
        await Tab.PressAsync("Finish", fetchSite: "same-site");

        await Tab.OpenAsync(review);

        Assert.Equal("Park 50, Library 30, Trees 20", Tab.Ballot);
    }
}
