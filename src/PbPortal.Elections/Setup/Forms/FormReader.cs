using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Text;

namespace PbPortal.Elections.Setup;

/// <summary>Reads what an organiser typed and gathers every problem, so that she can mend them all at once.</summary>
internal sealed class FormReader
{
    /// <summary>Where these are in use, 50,000 may well be fifty.</summary>
    private static readonly string[] CurrenciesInThousandths = ["BHD", "IQD", "JOD", "KWD", "LYD", "OMR", "TND"];

    private readonly List<string> _problems = [];

    public bool IsClean => _problems.Count == 0;

    public Outcome Outcome => Outcome.From(_problems.Distinct());

    public void Require(bool holds, string problem)
    {
        if (!holds)
        {
            _problems.Add(problem);
        }
    }

    /// <summary>One line of text, or null if it is blank.</summary>
    public string? Line(string label, string? typed, int longest)
    {
        var line = CellText.Clean(typed ?? "").Replace('\n', ' ');
        CheckLength(label, line, longest);
        return line.Length == 0 ? null : line;
    }

    /// <summary>A text with those of its translations that are in the election's other languages.</summary>
    public LocalText Text(
        string label,
        LocalText typed,
        IReadOnlyList<string> languages,
        int longest,
        bool required = false
    )
    {
        var text = typed.Relanguaged(languages, languages);
        Require(text.Main.Length > 0 || !required, $"{label}: this is needed.");
        Require(
            text.Main.Length > 0 || required || text.Translations.Count == 0,
            $"{label}: a translation needs a text in the main language."
        );
        foreach (var version in text.Translations.Values.Append(text.Main))
        {
            CheckLength(label, version, longest);
        }

        return text;
    }

    public int Number(string label, string? typed, int least, int most)
    {
        var digits = string.Concat((typed ?? "").Where(character => !char.IsWhiteSpace(character)));
        var read =
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number >= least
            && number <= most;
        Require(read, $"{label}: give a whole number from {least} to {most}, in digits only.");
        return read ? number : least;
    }

    /// <summary>
    /// An amount in hundredths. Staff pages are in English, so 50,000 is fifty thousand; 50.000 is refused as unclear.
    /// </summary>
    public long Money(string label, string? typed, string currency)
    {
        var text = CellText.Clean(typed ?? "");
        var amount = Amount.Parse(text);
        var value = amount.Value('.') ?? 0;
        var problem = amount switch
        {
            _ when text.Length == 0 => "this is needed.",
            { IsNumber: false } => $"{CellText.Quoted(text)} is not an amount. Write it like 12500 or 12500.50.",
            { Currency: { } sign } when sign != currency =>
                $"amounts in this election are in {currency}. Give the number alone.",
            { IsAmbiguous: true } when text.Contains('.') || CurrenciesInThousandths.Contains(currency) =>
                $"{CellText.Quoted(text)} can be read in two ways. Write it without a mark between the thousands, and with at most two decimals.",
            _ when value < 0 => "it cannot be negative.",
            _ when value > CountLimits.Money / 100 => $"the most is {CellText.Number(CountLimits.Money / 100)}.",
            _ when decimal.Round(value, 2) != value => "give at most two decimals.",
            _ => null,
        };
        Require(problem is null, $"{label}: {problem}");
        return problem is null ? (long)(value * 100) : 0;
    }

    /// <summary>An amount as a form shows it, which <see cref="Money"/> reads back exactly.</summary>
    public static string Typed(long hundredths) =>
        (hundredths / 100m).ToString(hundredths % 100 == 0 ? "0" : "0.00", CultureInfo.InvariantCulture);

    public static string Typed(int? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    private void CheckLength(string label, string text, int longest) =>
        Require(
            text.Length <= longest,
            $"{label}: it has {CellText.Number(text.Length)} characters, and the most is {CellText.Number(longest)}."
        );
}
