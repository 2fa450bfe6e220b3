using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PbPortal.Elections.Electorate;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Electorate;

/// <summary>
/// An organiser makes the everyday slips with a roll, and the page shows or asks before any does harm.
/// </summary>
public sealed class RollSlipTests(Chromium chromium)
{
    [Fact]
    public async Task She_answers_for_look_alikes_and_confirms_before_a_file_strikes_anyone_off()
    {
        await using var story = await ChannelStory.StartAsync(chromium);
        var page = story.Organiser;
        await story.ImportAsync(Csv("roll.csv"), "Add 3 voters", "Added: 3.");

        await ChooseAsync(page, "The file is", "An addition: those who are not in it stay");
        await story.UploadRollAsync(Csv("roll-addition-respelled.csv"));
        await page.InspectAsync("roll-look-alikes", showing: "until you have answered 3 questions");
        await Expect(page.Button("Import voters")).ToBeDisabledAsync();
        await ChooseAsync(page, "2 and 000002", "One person");
        await ChooseAsync(page, "All pairs that you do not answer singly", "Two people");
        await page.InspectAsync("roll-kept-apart", showing: "I mean to give two votes to 2 look-alike pairs.");
        await Expect(page.Button("Add 3 voters")).ToBeDisabledAsync();
        await Expect(page.Field("2 and 000002").Locator("option:checked")).ToHaveTextAsync("One person");
        await ChooseAsync(page, "All pairs that you do not answer singly", "One person");
        await page.Button("Add 1 voter").ClickAsync();
        await page.ExpectTextAsync("Added: 1. Updated: 0. Unchanged: 3.");

        await story.UploadRollAsync("resident id,district\n2001,North");
        await page.ExpectTextAsync("The file leaves out 3");
        await ChooseAsync(page, "The file is", "The whole roll: strike off those who are not in it");
        var import = page.Button("Change 1 voter and strike off 3 voters");
        await Expect(import).ToBeDisabledAsync();
        await page.InspectAsync("roll-strikes-off", showing: "Voter C");
        await page.GetByLabel("I mean to take the vote from 3 voters.").CheckAsync();
        await import.ClickAsync();
        await page.ExpectTextAsync("Struck off: 3.");
    }

    [Fact]
    public async Task She_cannot_save_codes_that_a_colleague_has_just_replaced()
    {
        await using var story = await ChannelStory.StartAsync(chromium);
        var page = story.Organiser;
        await story.ImportAsync(Csv("roll.csv"), "Add 3 voters", "Added: 3.");
        await page.ExpectTextAsync("waiting for a code: 3");
        await page.Button("Issue codes").ClickAsync();
        await Expect(page.Locator("[data-code]")).ToHaveCountAsync(3);
        (await story.Portal.Get<AccessCodes>().ReissueBatchAsync(Actor.System, story.Election.Id, 1)).AssertDone();

        await page.Button("Save CSV for a mail merge").ClickAsync();

        await page.ExpectTextAsync("reissued or revoked elsewhere: 3.");
        await Expect(page.Locator("[data-code]")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task She_is_led_from_a_warning_to_its_voters_and_settles_stored_look_alikes()
    {
        await using var story = await ChannelStory.StartAsync(chromium);
        var page = story.Organiser;
        await story.Portal.AddOldRollAsync(
            story.Election,
            "000002,,North,Ann Lee",
            "2,,North,Ann Lee",
            "1-23,,South,Zoe",
            "12-3,,Suoth,Joao"
        );
        await story.Portal.Get<AccessCodes>().IssueToRollAsync(Actor.System, story.Election.Id);

        await page.OpenTabAsync("Overview");
        await page.Link("Show these voters").ClickAsync();
        var listed = page.GetByRole(AriaRole.Region, new() { Name = "List of voters" }).Locator("tbody tr");
        await Expect(listed).ToHaveTextAsync([new Regex("Joao")]);
        await Expect(listed).ToBeInViewportAsync();
        await page.InspectAsync("voters-look-alikes", showing: "differ only in spelling: 2");

        await page.Button("One person: 000002 and 2").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("A merge cannot be undone");
        await page.InspectAsync("voters-merge");
        await page.CloseDialogAsync("One person");
        await page.Control("Two people: ").ClickAsync();
        await page.ExpectTextAsync("Show pairs said to be two people (1)");
        await page.ExpectTextAsync("Admitted: 3.");
    }

    [Fact]
    public async Task She_is_asked_before_she_adds_a_look_alike_or_strikes_a_voter_off_by_hand()
    {
        await using var story = await ChannelStory.StartAsync(chromium);
        var page = story.Organiser;
        await story.ImportAsync("resident id,name\n007,Ann Lee", "Add 1 voter", "Added: 1.");

        await page.Button("Add a voter").ClickAsync();
        await page.WaitForDialogAsync();
        await page.FillInAsync(("Name", "Bo Ek"), ("Resident id", "7"));
        await page.DialogButton("Save voter").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("has an id that looks like this one");
        await page.InspectAsync("voter-doubt");
        await page.GetByLabel("This is another person").CheckAsync();
        await page.CloseDialogAsync("Save voter");

        await page.Button("Ann Lee").ClickAsync();
        await page.DialogButton("Strike off").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("can no longer vote");
        await page.InspectAsync("voter-strike-off");
        await page.CloseDialogAsync("Yes, strike off");

        await story.ImportAsync(
            "resident id,name\n007,Ann Lee\n7,Bo Ek",
            "Import, changing nothing",
            "Still struck off by hand: 1."
        );
    }

    private static string Csv(string fileName) => Encoding.UTF8.GetString(TestFiles.Spreadsheet(fileName));

    private static async Task ChooseAsync(IPage page, string label, string option) =>
        await page.Field(label).SelectOptionAsync(new SelectOptionValue { Label = option });
}
