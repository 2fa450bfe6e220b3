using PbPortal.Formats.Spreadsheets.Columns;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>
/// Picks out the rows of a list of projects that are totals, units or remarks. A project may be called "Razem" or
/// "Total makeover", so where no id tells them apart the sums must, and a row that could be either is a problem.
/// </summary>
internal sealed class AsideRows(
    Table table,
    CostColumn costs,
    int idColumn,
    int nameColumn,
    int costColumn,
    bool hasIds
)
{
    private readonly List<SheetRow> _rows = table.Sheet.Rows;
    private int _place;
    private Sum _all;
    private Sum _part;
    private bool _complete = true;
    private bool _afterTotal;

    private enum Verdict
    {
        Project,
        Total,
        Unclear,
    }

    /// <summary>Counts a project's cost, or null if it could not be read.</summary>
    public void Add(long? cost) =>
        (_all, _part, _complete, _afterTotal) = (
            _all.Plus(cost),
            _part.Plus(cost),
            _complete && cost is not null,
            false
        );

    /// <summary>Whether a row is no project. If so, the table is told why. Rows must come in order.</summary>
    public bool Takes(SheetRow row)
    {
        while (_rows[_place].Number < row.Number)
        {
            _place++;
        }

        var cost = costs.Peek(row);
        switch (Judge(row, cost))
        {
            case Verdict.Total:
                table.Note(
                    row.Number,
                    cost is null || RowsSummed(cost) > 0 || !_complete || _all.Rows == 0
                        ? "This totals row was left out."
                        : $"This totals row was left out. It says {CellText.Quoted(row[costColumn])}, which is not the sum of the costs above it."
                );
                (_part, _afterTotal) = (default, true);
                return true;
            case Verdict.Unclear:
                table.Problem(
                    row.Number,
                    $"{CellText.Quoted(row[nameColumn])} could be a project or a total."
                        + " Remove the row if it is a total. Otherwise give every project an id."
                );
                return true;
            default:
                if (!hasIds && cost is not null && Words.MentionsTotal(row[nameColumn]))
                {
                    table.Note(row.Number, $"{CellText.Quoted(row[nameColumn])} was taken for a project, not a total.");
                }

                return TakesRemark(row);
        }
    }

    private static bool IsTotal(string cell) =>
        Words.IsTotal(string.Concat(cell.Take(200).Where(c => !char.IsDigit(c))));

    private Verdict Judge(SheetRow row, long? cost)
    {
        var (id, name, summed) = (row[idColumn], row[nameColumn], RowsSummed(cost));
        if (id.Length == 0 && name.Length > 0)
        {
            return JudgeByName(row, cost, summed);
        }

        var isTotal =
            id.Length == 0 ? summed > 0 || row.Cells.Any(cell => Words.StartsWithTotal(cell) || IsTotal(cell))
            : name.Length == 0 ? Words.MentionsTotal(id)
            : Words.IsTotal(id) || (Words.IsTotal(name) && summed > (_place == _rows.Count - 1 ? 0 : 1));
        return isTotal ? Verdict.Total : Verdict.Project;
    }

    private Verdict JudgeByName(SheetRow row, long? cost, int summed)
    {
        var name = row[nameColumn];
        if (IsTotal(name))
        {
            return hasIds || cost is null || summed > 0 || !_complete || EndsListOrHeadsPart(cost.Value)
                ? Verdict.Total
                : Verdict.Unclear;
        }

        if (!Words.MentionsTotal(name))
        {
            // A total in a language that we do not know.
            var endsList = _place == _rows.Count - 1 && cost == _all.Cost && _all.Rows > (hasIds ? 1 : 2);
            return !endsList ? Verdict.Project
                : hasIds ? Verdict.Total
                : Verdict.Unclear;
        }

        // That a cost equals one other cost proves little, unless the list has had totals before.
        return summed > 1 || (summed == 1 && (hasIds || _all != _part)) || (hasIds && row[costColumn].Length == 0)
                ? Verdict.Total
            : summed == 1 ? Verdict.Unclear
            : Verdict.Project;
    }

    /// <summary>
    /// Whether no project stands between this total and the next or the end, or the total is that of the rows under it.
    /// </summary>
    private bool EndsListOrHeadsPart(long total)
    {
        var below = default(Sum);
        for (var i = _place + 1; i < _rows.Count && below.Cost < total && !IsTotal(_rows[i][nameColumn]); i++)
        {
            below =
                !Words.IsBalance(_rows[i][nameColumn]) && costs.Peek(_rows[i]) is { } cost ? below.Plus(cost) : below;
        }

        return below.Rows == 0 || below.Cost == total;
    }

    private bool TakesRemark(SheetRow row)
    {
        var (id, name, cost) = (row[idColumn], row[nameColumn], row[costColumn]);
        var isUnits =
            row.Number == table.HeaderRow + 1
            && name.Length == 0
            && !cost.Any(c => c is > '0' and <= '9')
            && !id.Any(char.IsDigit);
        var isSentence = id.Count(c => c == ' ') > 1 || (id.Length > 3 && !id.Any(char.IsDigit));
        var isRemark =
            name.Length == 0
                ? (cost.Length == 0 && (id.Length == 0 || (isSentence && row.Filled == 1)))
                    || (_afterTotal && Words.IsBalance(id))
                : _afterTotal
                    && id.Length == 0
                    && (Words.IsBalance(name) || (row.Filled == 1 && _rows[_place - 1].Number < row.Number - 1));
        if (!isUnits && !isRemark && !table.NumbersColumns(row))
        {
            return false;
        }

        costs.CheckUnit(row.Number, isUnits ? cost : "");
        if (!Words.NamesMultiple(cost))
        {
            costs.CheckRemark(row);
        }

        table.Note(row.Number, "This row names no project and was left out.");
        return true;
    }

    /// <summary>The number of rows above whose costs add up to this one, or 0.</summary>
    private int RowsSummed(long? cost) =>
        cost is null or 0 ? 0
        : cost == _all.Cost ? _all.Rows
        : cost == _part.Cost ? _part.Rows
        : 0;

    private readonly record struct Sum(decimal Cost, int Rows)
    {
        public Sum Plus(long? cost) => new(Cost + (cost ?? 0), Rows + 1);
    }
}
