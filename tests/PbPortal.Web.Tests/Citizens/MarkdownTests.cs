using Bunit;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Tests.Citizens;

public sealed class MarkdownTests : IAsyncDisposable
{
    private readonly BunitContext _context = new();

    public ValueTask DisposeAsync() => _context.DisposeAsync();

    [Theory]
    [InlineData("<script>alert(1)</script> word")]
    [InlineData("<img src=x onerror=alert(1)> word")]
    [InlineData("[word](javascript:alert(1))")]
    [InlineData("[word](JaVaScRiPt&#58;alert(1))")]
    [InlineData("[word](<java\tscript:alert(1)>)")]
    [InlineData("[word][1]\n\n[1]: data:text/html,x")]
    [InlineData("<javascript:word>")]
    [InlineData("[word](//example.org)")]
    [InlineData("[word](/\\\\example.org)")]
    [InlineData("![word](https://example.org/tracker.png)")]
    [InlineData("[![word](https://example.org/tracker.png)](vbscript:x)")]
    [InlineData("word{onclick=alert(1)}")]
    public void Raw_HTML_images_and_unsafe_links_stay_text(string text)
    {
        var prose = Render(text);

        Assert.Equal(["P"], prose.FindAll(".prose *").Select(element => element.TagName));
        Assert.Empty(prose.Find("p").Attributes);
        Assert.Contains("word", prose.Find("p").TextContent, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[a](https://example.org/a?b=1&c=2)", "https://example.org/a?b=1&c=2")]
    [InlineData("See www.example.org today", "http://www.example.org")]
    [InlineData("<office@example.org>", "mailto:office@example.org")]
    [InlineData("[a](/e/demo)", "/e/demo")]
    public void Safe_links_work(string text, string address) =>
        Assert.Equal(address, Render(text).Find("a").GetAttribute("href"));

    [Fact]
    public void Headings_fit_under_the_pages_own_and_skip_no_level() =>
        Assert.Equal(
            ["H2", "H2", "H3", "H3", "H2"],
            Render("### a\n# b\n#### c\n## d\n# e").FindAll(".prose > *").Select(heading => heading.TagName)
        );

    [Fact]
    public void Text_nested_too_deeply_is_shown_as_it_is()
    {
        var text = new string('>', 500) + " <b>word</b>";

        Assert.Equal(text, Render(text).Find("p").TextContent);
        Assert.NotEmpty(SafeMarkdown.Summary(text));
    }

    [Theory]
    [InlineData("# A park\n\nWith **trees** & [a pond](https://example.org).", 160, "A park; With trees & a pond.")]
    [InlineData("It has:\n- a swing\n- a slide", 160, "It has: a swing; a slide")]
    [InlineData("One two three, four five", 16, "One two three…")]
    [InlineData("🌳🌳🌳", 3, "🌳…")]
    public void A_summary_is_plain_text_cut_at_a_word(string text, int length, string summary) =>
        Assert.Equal(summary, SafeMarkdown.Summary(text, length));

    private IRenderedComponent<Markdown> Render(string text) =>
        _context.Render<Markdown>(parameters => parameters.Add(prose => prose.Text, text));
}
