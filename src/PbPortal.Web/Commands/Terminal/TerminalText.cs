using System.Globalization;

namespace PbPortal.Web.Commands;

/// <summary>Figures and text for a terminal, the same in every locale.</summary>
internal static class TerminalText
{
    public static string Money(long hundredths) => (hundredths / 100m).ToString("N2", CultureInfo.InvariantCulture);

    public static string Money(double hundredths) => (hundredths / 100).ToString("N2", CultureInfo.InvariantCulture);

    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun, which must take a plain -s.</summary>
    public static string Number(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) => (100 * share).ToString("F1", CultureInfo.InvariantCulture) + "%";

    /// <summary>
    /// Text from a file, without the control characters that would break a line or steer the terminal.
    /// </summary>
    public static string Printable(string? text)
    {
        var characters = (text ?? "").ToCharArray();
        foreach (ref var character in characters.AsSpan())
        {
            character = char.IsControl(character) ? ' ' : character;
        }

        return new string(characters);
    }
}
