using System.Globalization;

namespace PbPortal.Web.Requests;

/// <summary>Numbers in forms, queries and cookies, which are written alike in every language.</summary>
internal static class WholeNumber
{
    /// <summary>Null if the text is missing or is not a whole number.</summary>
    public static int? Parse(string? text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? number : null;
}
