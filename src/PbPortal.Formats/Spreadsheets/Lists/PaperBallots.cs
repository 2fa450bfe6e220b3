using System.Globalization;
using PbPortal.Counting;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>
/// Puts the ballots of one file together from their cells, and tells the table what is wrong with them.
/// </summary>
internal sealed class PaperBallots(Table table)
{
    public const int MaxNumber = 100;

    private static readonly HashSet<string> Ticks = new(
        "x × ✓ ✔ ✗ ✘ ☑ ☒ + v y yes true tak prawda oui vrai si sí verdadero sim verdadeiro ja wahr".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly HashSet<string> Blanks = new(
        " - – ☐ n no false nie fałsz non faux falso não nao nein falsch".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private readonly Dictionary<string, Draft> _byNumber = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Draft> _drafts = [];

    public static bool IsMark(string cell) => Ticks.Contains(cell) || Number(cell) > 0;

    /// <summary>A ballot that has one row, so that its number must be new.</summary>
    public Draft Start(int row, string? number)
    {
        var draft = new Draft(row, number ?? "");
        _drafts.Add(draft);
        if (number is null)
        {
            Refuse(draft, row, "The ballot number is missing.");
        }
        else if (!_byNumber.TryAdd(number, draft))
        {
            Refuse(draft, row, $"Ballot {CellText.Quoted(number)} is already in row {_byNumber[number].Row}.");
        }

        return draft;
    }

    /// <summary>A ballot that can have many rows.</summary>
    public Draft Continue(int row, string? number) =>
        number is not null && _byNumber.TryGetValue(number, out var draft) ? draft : Start(row, number);

    public void MarkSpoiled(Draft ballot, int row, string cell)
    {
        if (IsMark(cell))
        {
            ballot.Spoiled = true;
        }
        else if (!Blanks.Contains(cell) && Number(cell) != 0)
        {
            Refuse(ballot, row, $"Under \"spoiled\", write x or nothing, not {CellText.Quoted(cell)}.");
        }
    }

    public void Mark(Draft ballot, int row, string project, string cell)
    {
        if (Blanks.Contains(cell))
        {
            return;
        }

        var isTick = Ticks.Contains(cell);
        var points = isTick ? 1 : Number(cell);
        if (points is null)
        {
            Refuse(
                ballot,
                row,
                $"The points for project {CellText.Quoted(project)} are {CellText.Quoted(cell)}."
                    + $" Write a whole number from 0 to {CellText.Number(CountLimits.Points)} without grouping, or x."
            );
        }
        else if (points > 0)
        {
            ballot.Marks.Add(new PaperMark(project, points.Value));
            ballot.HasTick |= isTick;
            if (!ballot.Projects.Add(project))
            {
                Refuse(
                    ballot,
                    row,
                    $"Ballot {CellText.Quoted(ballot.Number)} names project {CellText.Quoted(project)} twice."
                );
            }
        }
    }

    /// <summary>Checks a ballot against the total that the clerk wrote beside it, if any.</summary>
    public void CheckTotal(Draft ballot, string cell)
    {
        var sum = ballot.Marks.Sum(mark => (long)mark.Points);
        if (ballot is { Refused: false, Spoiled: false, HasTick: false } && Number(cell) is { } stated && stated != sum)
        {
            Refuse(ballot, ballot.Row, $"The total is {stated}, but the points add up to {sum}.");
        }
    }

    /// <summary>
    /// Refuses a last row that is the sum of all others. With no number and no label, it would count as a ballot.
    /// </summary>
    public void RefuseSumOfAll()
    {
        if (_drafts is not [_, _, .., var last] || !last.Marks.Exists(mark => mark.Points > 1))
        {
            return;
        }

        var sums = _drafts
            .SkipLast(1)
            .SelectMany(ballot => ballot.Marks)
            .AggregateBy(mark => mark.ProjectId, 0L, (sum, mark) => sum + mark.Points)
            .ToDictionary();
        if (
            sums.Count == last.Marks.Count
            && last.Marks.TrueForAll(mark => sums.GetValueOrDefault(mark.ProjectId) == mark.Points)
        )
        {
            Refuse(
                last,
                last.Row,
                "This row is the sum of those above it. Remove it, or number the ballots in a column headed \"ballot\"."
            );
        }
    }

    public void Refuse(Draft ballot, int row, string message)
    {
        ballot.Refused = true;
        table.Problem(row, message);
    }

    public List<PaperBallotRow> Finish()
    {
        foreach (var ballot in _drafts.Where(ballot => !ballot.Refused))
        {
            var name = $"Ballot {CellText.Quoted(ballot.Number)}";
            if (ballot is { Spoiled: true, Marks.Count: > 0 })
            {
                table.Note(ballot.Row, $"{name} is spoiled, so its points are left out.");
            }
            else if (ballot is { Spoiled: false, Marks.Count: 0 })
            {
                Refuse(
                    ballot,
                    ballot.Row,
                    $"{name} gives no points. If it was blank, put x for it in a column headed \"spoiled\"."
                );
            }
            else if (ballot.HasTick && ballot.Marks.Exists(mark => mark.Points > 1))
            {
                Refuse(ballot, ballot.Row, $"{name} has both ticks and points, so what a tick is worth is unclear.");
            }
        }

        return
        [
            .. _drafts
                .Where(ballot => !ballot.Refused)
                .Select(ballot => new PaperBallotRow(
                    ballot.Row,
                    ballot.Number,
                    ballot.Spoiled,
                    ballot.Spoiled ? [] : ballot.Marks
                )),
        ];
    }

    private static int? Number(string cell) =>
        int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out var plain)
            ? plain <= CountLimits.Points
                ? plain
                : null
            : Amount.Parse(cell.TrimEnd('%', ' ')) is { IsAmbiguous: false, Currency: null } amount
            && amount.Value('.') is >= 0 and <= CountLimits.Points and var value
            && decimal.IsInteger(value)
                ? (int)value
                : null;

    internal sealed class Draft(int row, string number)
    {
        public int Row => row;

        public string Number => number;

        public List<PaperMark> Marks { get; } = [];

        public HashSet<string> Projects { get; } = [];

        public bool Spoiled { get; set; }

        public bool HasTick { get; set; }

        public bool Refused { get; set; }
    }
}
