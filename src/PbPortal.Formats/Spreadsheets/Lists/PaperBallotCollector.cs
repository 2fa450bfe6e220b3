using System.Globalization;
using PbPortal.Counting;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>
/// Puts the ballots of one file together from their cells, and tells the table what is wrong with them.
/// </summary>
internal sealed class PaperBallotCollector(Table table)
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

    private readonly Dictionary<string, PaperBallotInProgress> _byNumber = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<PaperBallotInProgress> _ballots = [];

    public static bool IsMark(string cell) => Ticks.Contains(cell) || ReadPoints(cell) > 0;

    /// <summary>A ballot that has one row, so that its number must be new.</summary>
    public PaperBallotInProgress Start(int rowNumber, string? ballotNumber)
    {
        var ballot = new PaperBallotInProgress(rowNumber, ballotNumber ?? "");
        _ballots.Add(ballot);
        if (ballotNumber is null)
        {
            Refuse(ballot, rowNumber, "The ballot number is missing.");
        }
        else if (!_byNumber.TryAdd(ballotNumber, ballot))
        {
            Refuse(
                ballot,
                rowNumber,
                $"Ballot {CellText.Quoted(ballotNumber)} is already in row {_byNumber[ballotNumber].FirstRowNumber}."
            );
        }

        return ballot;
    }

    /// <summary>A ballot that can have many rows.</summary>
    public PaperBallotInProgress Continue(int rowNumber, string? ballotNumber) =>
        ballotNumber is not null && _byNumber.TryGetValue(ballotNumber, out var ballot)
            ? ballot
            : Start(rowNumber, ballotNumber);

    public void MarkSpoiled(PaperBallotInProgress ballot, int rowNumber, string cell)
    {
        if (IsMark(cell))
        {
            ballot.Spoiled = true;
        }
        else if (!Blanks.Contains(cell) && ReadPoints(cell) != 0)
        {
            Refuse(ballot, rowNumber, $"Under \"spoiled\", write x or nothing, not {CellText.Quoted(cell)}.");
        }
    }

    public void Mark(PaperBallotInProgress ballot, int rowNumber, string projectId, string cell)
    {
        if (Blanks.Contains(cell))
        {
            return;
        }

        var isTick = Ticks.Contains(cell);
        var points = isTick ? 1 : ReadPoints(cell);
        if (points is null)
        {
            Refuse(
                ballot,
                rowNumber,
                $"The points for project {CellText.Quoted(projectId)} are {CellText.Quoted(cell)}."
                    + $" Write a whole number from 0 to {CellText.Number(CountLimits.Points)} without grouping, or x."
            );
        }
        else if (points > 0)
        {
            ballot.Marks.Add(new PaperMark(projectId, points.Value));
            ballot.HasTick |= isTick;
            if (!ballot.ProjectIds.Add(projectId))
            {
                Refuse(
                    ballot,
                    rowNumber,
                    $"Ballot {CellText.Quoted(ballot.Number)} names project {CellText.Quoted(projectId)} twice."
                );
            }
        }
    }

    /// <summary>Checks a ballot against the total that the clerk wrote beside it, if any.</summary>
    public void CheckTotal(PaperBallotInProgress ballot, string cell)
    {
        var sum = ballot.Marks.Sum(mark => (long)mark.Points);
        if (
            ballot is { Refused: false, Spoiled: false, HasTick: false }
            && ReadPoints(cell) is { } stated
            && stated != sum
        )
        {
            Refuse(ballot, ballot.FirstRowNumber, $"The total is {stated}, but the points add up to {sum}.");
        }
    }

    /// <summary>
    /// Refuses a last row that is the sum of all others. With no number and no label, it would count as a ballot.
    /// </summary>
    public void RefuseSumOfAll()
    {
        if (_ballots.Count < 3)
        {
            return;
        }

        var last = _ballots[^1];
        if (!last.Marks.Exists(mark => mark.Points > 1))
        {
            return;
        }

        var sums = _ballots
            .SkipLast(1)
            .SelectMany(ballot => ballot.Marks)
            .AggregateBy(mark => mark.ProjectCode, 0L, (sum, mark) => sum + mark.Points)
            .ToDictionary();
        if (
            sums.Count == last.Marks.Count
            && last.Marks.TrueForAll(mark => sums.GetValueOrDefault(mark.ProjectCode) == mark.Points)
        )
        {
            Refuse(
                last,
                last.FirstRowNumber,
                "This row is the sum of those above it. Remove it, or number the ballots in a column headed \"ballot\"."
            );
        }
    }

    public void Refuse(PaperBallotInProgress ballot, int rowNumber, string message)
    {
        ballot.Refused = true;
        table.Problem(rowNumber, message);
    }

    public List<PaperBallotRow> Finish()
    {
        foreach (var ballot in _ballots.Where(ballot => !ballot.Refused))
        {
            var name = $"Ballot {CellText.Quoted(ballot.Number)}";
            if (ballot is { Spoiled: true, Marks.Count: > 0 })
            {
                table.Note(ballot.FirstRowNumber, $"{name} is spoiled, so its points are left out.");
            }
            else if (ballot is { Spoiled: false, Marks.Count: 0 })
            {
                Refuse(
                    ballot,
                    ballot.FirstRowNumber,
                    $"{name} gives no points. If it was blank, put x for it in a column headed \"spoiled\"."
                );
            }
            else if (ballot.HasTick && ballot.Marks.Exists(mark => mark.Points > 1))
            {
                Refuse(
                    ballot,
                    ballot.FirstRowNumber,
                    $"{name} has both ticks and points, so what a tick is worth is unclear."
                );
            }
        }

        return
        [
            .. _ballots
                .Where(ballot => !ballot.Refused)
                .Select(ballot => new PaperBallotRow(
                    ballot.FirstRowNumber,
                    ballot.Number,
                    ballot.Spoiled,
                    ballot.Spoiled ? [] : ballot.Marks
                )),
        ];
    }

    private static int? ReadPoints(string cell)
    {
        if (int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out var plain))
        {
            return plain <= CountLimits.Points ? plain : null;
        }

        var amount = Amount.Parse(cell.TrimEnd('%', ' '));
        if (amount.IsAmbiguous || amount.Currency is not null)
        {
            return null;
        }

        var value = amount.Value('.');
        return value is >= 0 and <= CountLimits.Points && decimal.IsInteger(value.Value) ? (int)value.Value : null;
    }
}
