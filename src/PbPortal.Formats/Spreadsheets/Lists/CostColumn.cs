using PbPortal.Counting;
using PbPortal.Formats.Spreadsheets.Columns;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>Reads a column of costs. Where one, such as 12.000, does not show its decimal mark, the others can.</summary>
internal sealed class CostColumn
{
    private readonly Table _table;
    private readonly int _column;
    private readonly char? _decimalMark;
    private string? _currency;

    public CostColumn(Table table, int column)
    {
        (_table, _column) = (table, column);
        var marks = table.Sheet.Rows
            .Where(row => row.Number > table.HeaderRow && row.Kind(column) == CellKind.Text
                && !row[column].Contains("E+", StringComparison.OrdinalIgnoreCase))
            .Select(row => ShownMark(Amount.Parse(row[column])))
            .OfType<char>()
            .Distinct()
            .ToList();
        _decimalMark = table.Choices.DecimalMark ?? (marks is [var only] ? only : null);
        CheckUnit(table.HeaderRow, table.Header[column]);
    }

    /// <summary>Refuses costs that a header, or a row of units, says are in thousands or millions.</summary>
    public void CheckUnit(int row, string unit)
    {
        if (Words.NamesMultiple(unit))
        {
            _table.Problem(row, $"{CellText.Quoted(unit)} suggests that the costs are in thousands or millions."
                + " Write them in full, under the header \"cost\".");
        }
    }

    /// <summary>The cost in hundredths, or null, with nothing said about it.</summary>
    public long? Peek(SheetRow row) =>
        Value(row, Amount.Parse(row[_column])) is >= 0 and <= CountLimits.Money / 100 and var value ? Hundredths(value) : null;

    /// <summary>The cost in hundredths, or null and a problem.</summary>
    public long? Read(SheetRow row)
    {
        var (text, amount) = (row[_column], Amount.Parse(row[_column]));
        var value = Value(row, amount);
        _currency ??= amount.Currency is "$" or "KR" or "FR" ? null : amount.Currency;
        var cause = value switch
        {
            _ when text.Length == 0 => "is missing",
            _ when row.Kind(_column) == CellKind.Merged => "is shared with the row above, in a merged cell",
            _ when _table.IsWide(row) && row[_column + 1] is { Length: 2 or 3 } next && next.All(char.IsAsciiDigit) =>
                $"seems to go on in the next cell, {CellText.Quoted(next)}. Put quotes round it",
            null when amount.IsAmbiguous =>
                FormattableString.Invariant(
                    $"could be {amount.WithPoint:0.###} or {amount.WithComma:0.###}. Choose the decimal mark, or write it without grouping"),
            null => "is not a number",
            < 0 => "is negative",
            > CountLimits.Money / 100 => $"is over the limit of {CellText.Number(CountLimits.Money / 100)}",
            _ when IsOtherCurrency(amount.Currency) => $"is in another currency than the costs above it ({_currency})",
            _ => null,
        };
        if (cause is not null)
        {
            _table.NeedsDecimalMark |= value is null && amount.IsAmbiguous;
            _table.Problem(row.Number, text.Length == 0 ? $"The cost {cause}." : $"The cost {CellText.Quoted(text)} {cause}.");
            return null;
        }

        if (Hundredths(value!.Value) != value * 100)
        {
            _table.Note(row.Number, $"The cost {CellText.Quoted(text)} was rounded to two decimals.");
        }

        return Hundredths(value.Value);
    }

    private static long Hundredths(decimal value) => (long)decimal.Round(value * 100, MidpointRounding.AwayFromZero);

    private static char? ShownMark(Amount amount) => amount switch
    {
        { WithPoint: not null, WithComma: null } => '.',
        { WithPoint: null, WithComma: not null } => ',',

        // Prices have no third decimal, so beside a currency three digits are a group.
        { IsAmbiguous: true, Currency: not (null or "TND") } => amount.WithPoint > amount.WithComma ? '.' : ',',
        _ => null,
    };

    // A sign and a code can be the same currency, so only like is compared with like.
    private bool IsOtherCurrency(string? currency) =>
        currency is not (null or "$" or "KR" or "FR") && currency != _currency && currency.Length == _currency!.Length;

    private decimal? Value(SheetRow row, Amount amount) =>
        row.Kind(_column) == CellKind.Number ? amount.WithPoint
        : !amount.IsAmbiguous ? amount.Value('.')
        : _decimalMark is { } mark ? amount.Value(mark)
        : null;
}
