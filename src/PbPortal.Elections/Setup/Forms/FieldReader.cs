using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Text;

namespace PbPortal.Elections.Setup;

/// <summary>Reads what an organiser typed and gathers every problem, so that she can mend them all at once.</summary>
internal sealed class FieldReader
{
    private readonly List<string> _problems = [];

    public bool IsClean => _problems.Count == 0;

    public Outcome Outcome => Outcome.From(_problems.Distinct());

    public void Refuse(string problem) => _problems.Add(problem);

    public void Require(bool holds, string problem)
    {
        if (!holds)
        {
            Refuse(problem);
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
        var text = typed.ForLanguages(languages, languages);
        if (text.Main.Length == 0 && required)
        {
            Refuse($"{label}: this is needed.");
        }
        else if (text.Main.Length == 0 && text.Translations.Count > 0)
        {
            Refuse($"{label}: a translation needs a text in the main language.");
        }

        foreach (var version in text.Translations.Values.Append(text.Main))
        {
            CheckLength(label, version, longest);
        }

        return text;
    }

    public int Number(string label, string? typed, int least, int most)
    {
        var digits = string.Concat((typed ?? "").Where(character => !char.IsWhiteSpace(character)));
        var isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || number < least || number > most)
        {
            Refuse($"{label}: give a whole number from {least} to {most}, in digits only.");
            return least;
        }

        return number;
    }

    /// <summary>Null if it is blank.</summary>
    public int? OptionalNumber(string label, string? typed, int least, int most) =>
        string.IsNullOrWhiteSpace(typed) ? null : Number(label, typed, least, most);

    /// <summary>
    /// An amount in hundredths. Staff pages are in English, so 50,000 is fifty thousand; 50.000 is refused as unclear.
    /// </summary>
    public long Money(string label, string? typed, string currency)
    {
        var text = CellText.Clean(typed ?? "");
        var amount = Amount.Parse(text);
        var value = amount.Value('.') ?? 0;
        var problem = ProblemWithWriting(text, amount, currency) ?? ProblemWithValue(value);
        if (problem is not null)
        {
            Refuse($"{label}: {problem}");
            return 0;
        }

        return (long)(value * 100);
    }

    /// <summary>An amount as a form shows it, which <see cref="Money"/> reads back exactly.</summary>
    public static string Typed(long hundredths) =>
        (hundredths / 100m).ToString(hundredths % 100 == 0 ? "0" : "0.00", CultureInfo.InvariantCulture);

    public static string Typed(int? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static string? ProblemWithWriting(string text, Amount amount, string currency)
    {
        if (text.Length == 0)
        {
            return "this is needed.";
        }

        if (!amount.IsNumber)
        {
            return $"{CellText.Quoted(text)} is not an amount. Write it like 12500 or 12500.50.";
        }

        if (amount.Currency is not null && !Currencies.CanBeSame(amount.Currency, currency))
        {
            return $"amounts in this election are in {currency}. Give the number alone.";
        }

        var mayMeanDecimals = text.Contains('.') || Currencies.HasThousandths(currency);
        if (amount.IsAmbiguous && mayMeanDecimals)
        {
            return $"{CellText.Quoted(text)} can be read in two ways. "
                + "Write it without a mark between the thousands, and with at most two decimals.";
        }

        return null;
    }

    private static string? ProblemWithValue(decimal value)
    {
        if (value < 0)
        {
            return "it cannot be negative.";
        }

        var most = CountLimits.Money / 100;
        if (value > most)
        {
            return $"the most is {CellText.Number(most)}.";
        }

        return decimal.Round(value, 2) == value ? null : "give at most two decimals.";
    }

    private void CheckLength(string label, string text, int longest) =>
        Require(
            text.Length <= longest,
            $"{label}: it has {CellText.Number(text.Length)} characters, and the most is {CellText.Number(longest)}."
        );
}
