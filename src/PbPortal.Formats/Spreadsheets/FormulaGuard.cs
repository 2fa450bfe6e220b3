using System.Text.RegularExpressions;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>The apostrophe that keeps a spreadsheet from running text in a CSV file as a formula.</summary>
internal static partial class FormulaGuard
{
    // Where the list separator is the semicolon, Excel ignores quotes in mid-line and starts a cell after each
    // semicolon or line break.
    private const string CellStart = @"(?<=(?:^|[;\t\r\n])[\s""\p{Cc}]*)";
    private const string Sign = "(?<sign>[-=+@＝＋－＠])";

    public static string Add(string text) => Unguarded().Replace(text, "'${sign}");

    public static string Remove(string text) => text.Contains('\'') ? Guarded().Replace(text, "${sign}") : text;

    // The sign is looked for first, so that a long run of spaces is walked only once.
    [GeneratedRegex($"(?={Sign}){CellStart}.")]
    private static partial Regex Unguarded();

    [GeneratedRegex($"(?='{Sign}){CellStart}..")]
    private static partial Regex Guarded();
}
