using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests;

public sealed class FailurePageTests(Chromium chromium, SharedPortal shared) : IClassFixture<SharedPortal>
{
    [Fact]
    public async Task A_wrong_address_gets_an_accessible_page_in_the_readers_language()
    {
        await using var visitor = await chromium.NewVisitorAsync(shared.Portal, phone: true, options =>
            options.Locale = "pl-PL"
        );
        var page = await visitor.NewPageAsync();

        var response = await page.GotoAsync("/no-such-page");

        Assert.Equal(404, response!.Status);
        await Expect(page.Locator("h1")).ToHaveTextAsync("Nie ma takiej strony");
        await page.InspectAsync("not-found");
    }

    [Theory]
    [InlineData("/_content/MudBlazor/MudBlazor.min.css")]
    [InlineData("/_framework/blazor.web.js")]
    public async Task Static_files_are_served_whole(string path)
    {
        using var client = shared.Portal.NewClient();

        Assert.True((await client.GetStringAsync(path)).Length > 100_000);
    }
}
