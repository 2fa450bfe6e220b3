using PbPortal.Counting;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Pabulib;

/// <summary>
/// The budget and the costs of a file. They are read together, because after a spreadsheet has grouped the digits,
/// 1.000.000 shows what 600.000 means.
/// </summary>
internal sealed class PbAmounts
{
    private readonly List<Entry> _entries = [];
    private bool _pointGroups;
    private bool _commaGroups;

    public void Add(string text, string what, int line)
    {
        var entry = new Entry(text, what, line, Amount.Parse(text));
        _entries.Add(entry.Amount.IsNumber ? entry : throw entry.Refuse("is not a number"));
        _pointGroups |= entry.Amount.WithPoint is null;
        _commaGroups |= entry.Amount.WithComma is null && text.Contains(',');
    }

    /// <summary>The amounts in the order in which they were added.</summary>
    public long[] Hundredths(List<PbNote> warnings)
    {
        var amounts = new long[_entries.Count];
        var warned = false;
        for (var i = 0; i < amounts.Length; i++)
        {
            var entry = _entries[i];
            var value = Value(entry);
            if (value is < 0 or > CountLimits.Money / 100)
            {
                throw entry.Refuse(
                    value < 0 ? "is negative" : $"is over the limit of {CellText.Number(CountLimits.Money / 100)}"
                );
            }

            amounts[i] = (long)decimal.Round(value * 100, MidpointRounding.AwayFromZero);
            var doubt =
                amounts[i] != value * 100 ? "was rounded to two decimals"
                : entry.Amount.IsAmbiguous && value.Scale > 0 ? "was read with a decimal point, not as thousands"
                : null;
            if (doubt is not null && !warned)
            {
                warned = true;
                warnings.Add(
                    new PbNote(
                        entry.Line,
                        $"{entry.What} {CellText.Quoted(entry.Text)} {doubt}, as were any others like it."
                    )
                );
            }
        }

        return amounts;
    }

    // The format's decimal mark is the point, so without other signs only a comma leaves a doubt.
    private decimal Value(Entry entry) =>
        !entry.Amount.IsAmbiguous ? entry.Amount.Value('.')!.Value
        : !entry.Text.Contains(',') ? entry.Amount.Value(_pointGroups && !_commaGroups ? ',' : '.')!.Value
        : _commaGroups && !_pointGroups ? entry.Amount.WithPoint!.Value
        : throw entry.Refuse(
            "is ambiguous: the comma could mark thousands or decimals. Write it with a decimal point and no grouping"
        );

    private sealed record Entry(string Text, string What, int Line, Amount Amount)
    {
        public PbException Refuse(string cause) => new(Line, $"{What} {CellText.Quoted(Text)} {cause}.");
    }
}
