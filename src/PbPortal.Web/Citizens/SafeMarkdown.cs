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
    private static readonly string[] SafeSchemes = ["https://", "http://", "mailto:", "tel:"];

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
            RemoveUnsafeLinks(document);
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
        var line = OnOneLine(Plain(text));
        if (line.Length <= length)
        {
            return line;
        }

        return line[..PlaceToCut(line, length)].TrimEnd(',', ';', ':', '.', ' ') + "…";
    }

    private static string OnOneLine(string text)
    {
        var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

        // Headings and the items of a list would otherwise run into what follows them.
        for (var index = 0; index < lines.Length - 1; index++)
        {
            if (!char.IsPunctuation(lines[index][^1]))
            {
                lines[index] += ";";
            }
        }

        var words = lines.SelectMany(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return string.Join(' ', words);
    }

    /// <summary>After a word if that keeps more than half, and never inside a surrogate pair.</summary>
    private static int PlaceToCut(string line, int length)
    {
        var lastSpace = line.LastIndexOf(' ', length);
        if (lastSpace > length / 2)
        {
            return lastSpace;
        }

        return char.IsLowSurrogate(line[length]) ? length - 1 : length;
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

    /// <summary>Their text stays. Images and links with no text go too.</summary>
    private static void RemoveUnsafeLinks(MarkdownDocument document)
    {
        foreach (var link in document.Descendants<LinkInline>().ToList())
        {
            if (link.IsImage || !IsSafe(link.Url) || link.FirstChild is null)
            {
                link.ReplaceBy(new LiteralInline(""), copyChildren: true);
            }
        }

        foreach (var link in document.Descendants<AutolinkInline>().ToList())
        {
            if (!link.IsEmail && !IsSafe(link.Url))
            {
                link.ReplaceBy(new LiteralInline(link.Url));
            }
        }
    }

    private static bool IsSafe(string? url)
    {
        if (url is null)
        {
            return false;
        }

        return IsWithinPortal(url)
            || SafeSchemes.Any(scheme => url.StartsWith(scheme, StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsWithinPortal(string url)
    {
        if (url is not ['/', var second, ..])
        {
            return url == "/";
        }

        // Two slashes name another site. Browsers read a backslash as a slash, and drop white space.
        return second > ' ' && second != '/' && second != '\\';
    }
}
