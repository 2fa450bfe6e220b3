using System.Globalization;

namespace PbPortal.Elections;

/// <summary>The languages of citizens' pages and mail.</summary>
internal static class Languages
{
    public static readonly IReadOnlyList<string> All = ["en", "pl", "fr", "es", "pt"];

    /// <summary>Fills a resource string's {0}, {1}… in the reader's formats.</summary>
    public static string With(this string text, params object?[] values) =>
        string.Format(
            CultureInfo.CurrentCulture,
            text,
            Array.ConvertAll(values, value => value is string part ? part.Isolated() : value)
        );

    /// <summary>Hebrew or Arabic in a sentence must not draw what is beside it into its own order.</summary>
    public static string Isolated(this string text) =>
        text.AsSpan().ContainsAnyInRange('\u0590', '\u08FF') ? $"\u2068{text}\u2069" : text;
}
