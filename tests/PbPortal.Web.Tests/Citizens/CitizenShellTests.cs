using System.Text.RegularExpressions;
using PbPortal.Web.Citizens;
using PbPortal.Web.Tests.Voting;

namespace PbPortal.Web.Tests.Citizens;

public sealed partial class CitizenShellTests(SharedPortal shared) : IClassFixture<SharedPortal>
{
    [Theory]
    [InlineData(null, "pt-BR,pt;q=0.9,en;q=0.8", "pt-BR")]
    [InlineData(null, "de-DE,en-GB;q=0.5,fr;q=0.7", "fr")]
    [InlineData(null, "PL-pl", "pl")]
    [InlineData(null, "en-ZZ,pl;q=0", "en")]
    [InlineData(null, "de", "en")]
    [InlineData(null, ";;q=,", "en")]
    [InlineData("en", "pl,en-GB;q=0.5", "en-GB")]
    [InlineData("es", "en-GB", "es")]
    [InlineData("xx", "fr-CA", "fr-CA")]
    public void The_switch_or_else_the_browser_picks_the_language_and_the_browser_its_region(
        string? switchedTo,
        string accepted,
        string culture
    ) => Assert.Equal(culture, CitizenCulture.Choose(switchedTo, [accepted]).Name);

    [Fact]
    public async Task The_switch_keeps_her_place_and_changes_words_texts_and_formats()
    {
        var election = await shared.AddElectionAsync(e =>
        {
            e.Budgets[0].Projects[0].Name = e.Budgets[0].Projects[0].Name.WithTranslation("pl", "Park miejski");
            e.Budgets[0].Projects[0].Cost = 1_234_550;
            e.Currency = "PLN";
        });
        using var tab = new Tab(shared.Portal);
        await tab.OpenAsync($"/e/{election.Slug}/projects?q=park");

        await tab.PressAsync("Polski");

        Assert.EndsWith("/projects?q=park", tab.Address, StringComparison.Ordinal);
        Assert.Equal(("pl", "Projekty"), (tab.Document.DocumentElement.GetAttribute("lang"), tab.Heading));
        Assert.Equal(["Park miejski"], tab.Texts(".projects > li:not([hidden]) h2"));
        Assert.Equal(["Cycle lane", "Library", "Trees"], tab.Texts(".projects h2[lang=en]").Order());
        Assert.Equal(["12 345,50 zł"], tab.Texts(".projects > li:not([hidden]) .cost b"));
    }

    [Fact]
    public async Task The_switch_never_leads_to_another_site()
    {
        using var client = shared.Portal.NewClient(followRedirects: false);

        var response = await client.GetAsync($"{shared.Portal.Url}//example.org/x?lang=pl");

        Assert.Equal("/example.org/x", response.Headers.Location!.OriginalString);
    }

    [Fact]
    public void Any_accent_is_readable_on_every_ground_in_light_and_dark()
    {
        var random = new Random(1);
        var accents = Enumerable
            .Range(0, 500)
            .Select(_ => $"#{random.Next(1 << 24):x6}")
            .Concat(["#000000", "#ffffff", "#ffff00", "</style>"]);
        foreach (var accent in accents)
        {
            var schemes = PortalTheme.Css(accent).Split("@media");
            Assert.Equal(2, schemes.Length);
            foreach (var scheme in schemes)
            {
                var colours = Variable()
                    .Matches(scheme)
                    .ToDictionary(match => match.Groups[1].Value, match => Colour.Read(match.Groups[2].Value)!.Value);
                foreach (
                    var (name, ground) in colours.Where(colour =>
                        colour.Key is "ground" or "surface" or "on-accent" or [.., 'w', 'a', 's', 'h']
                    )
                )
                {
                    Assert.True(colours["accent"].ContrastWith(ground) >= 4.5, $"{accent} on {name}");
                    Assert.True(
                        name is "on-accent" || colours["muted"].ContrastWith(ground) >= 4.5,
                        $"Muted text on {name}, with {accent}"
                    );
                }
            }
        }
    }

    [Fact]
    public void Contrast_is_WCAGs_and_a_readable_accent_is_left_alone()
    {
        Assert.Equal(4.54, Colour.Read("#767676")!.Value.ContrastWith(Colour.White), 2);
        Assert.Contains("--accent:#0b6658;", PortalTheme.Css("#0b6658"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_rehearsal_says_so_and_is_kept_off_the_front_page_and_out_of_search_engines()
    {
        var real = await shared.AddElectionAsync();
        var rehearsal = await shared.AddElectionAsync(e => e.RehearsalOfId = real.Id);
        using var tab = new Tab(shared.Portal);

        await tab.OpenAsync($"/e/{rehearsal.Slug}/vote");
        Assert.StartsWith("This is a rehearsal.", Assert.Single(tab.Texts(".banner")), StringComparison.Ordinal);
        Assert.NotNull(tab.Document.QuerySelector("meta[name=robots][content=noindex]"));

        await tab.OpenAsync("/");
        Assert.Empty(tab.Texts(".banner"));
        Assert.Contains(real.Slug, tab.Html, StringComparison.Ordinal);
        Assert.DoesNotContain(rehearsal.Slug, tab.Html, StringComparison.Ordinal);
    }

    [GeneratedRegex("--([a-z-]+):(#[0-9a-f]{6});")]
    private static partial Regex Variable();
}
