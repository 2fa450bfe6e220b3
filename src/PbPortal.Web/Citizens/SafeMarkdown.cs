using System.Net;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PbPortal.Web.Citizens;

/// <summary>
/// Organisers' Markdown, with no raw HTML, no images, and links only to the web, to mail and within the portal.
/// </summary>
internal static class SafeMarkdown
{
    // Most descriptions come from a spreadsheet cell, whose author meant each line break.
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .DisableHtml()
        .UseAutoLinks()
        .UseSoftlineBreakAsHardlineBreak()
        .Build();

    /// <summary>
    /// Headings start at <paramref name="topHeading"/> and skip no level, so that the page's outline stays whole.
    /// </summary>
    public static string ToHtml(string text, int topHeading = 2)
    {
        try
        {
            var document = Markdig.Markdown.Parse(text, Pipeline);
            NestHeadings(document, topHeading);
            foreach (var link in document.Descendants<LinkInline>().ToList())
            {
                if (link.IsImage || !IsSafe(link.Url) || link.FirstChild is null)
                {
                    link.ReplaceBy(new LiteralInline(""), copyChildren: true);
                }
            }

            foreach (
                var link in document
                    .Descendants<AutolinkInline>()
                    .Where(link => !link.IsEmail && !IsSafe(link.Url))
                    .ToList()
            )
            {
                link.ReplaceBy(new LiteralInline(link.Url));
            }

            return document.ToHtml(Pipeline);
        }
        catch (ArgumentException)
        {
            // Markdig refuses text that is nested too deeply.
            return $"<p>{WebUtility.HtmlEncode(text)}</p>";
        }
    }

    /// <summary>
    /// The start of the text without its marks, on one line, cut at a word. It is plain text, not HTML.
    /// </summary>
    public static string Summary(string text, int length = 160)
    {
        // Headings and the items of a list would otherwise run into what follows them.
        var lines = Plain(text).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var joined = string.Join(
            ' ',
            lines.Select((line, index) => index == lines.Length - 1 || char.IsPunctuation(line[^1]) ? line : $"{line};")
        );
        var plain = string.Join(' ', joined.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        if (plain.Length <= length)
        {
            return plain;
        }

        var cut =
            plain.LastIndexOf(' ', length) is var space && space > length / 2
                ? space
                : length - (char.IsLowSurrogate(plain[length]) ? 1 : 0);
        return plain[..cut].TrimEnd(',', ';', ':', '.', ' ') + "…";
    }

    private static string Plain(string text)
    {
        try
        {
            return Markdig.Markdown.ToPlainText(text, Pipeline);
        }
        catch (ArgumentException)
        {
            return text;
        }
    }

    private static void NestHeadings(MarkdownDocument document, int top)
    {
        var open = new Stack<int>();
        foreach (var heading in document.Descendants<HeadingBlock>())
        {
            while (open.TryPeek(out var above) && above >= heading.Level)
            {
                open.Pop();
            }

            open.Push(heading.Level);
            heading.Level = Math.Min(6, top + open.Count - 1);
        }
    }

    private static bool IsSafe(string? url) =>
        url is "/" or ['/', not ('/' or '\\' or <= ' '), ..]
        || ((string[])["https://", "http://", "mailto:", "tel:"]).Any(scheme =>
            url?.StartsWith(scheme, StringComparison.OrdinalIgnoreCase) == true
        );
}
