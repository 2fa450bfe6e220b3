using System.Text;
using System.Text.RegularExpressions;
using PbPortal.Formats.Spreadsheets.Columns;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>A sheet with its header and columns found, and what has been said about its rows so far.</summary>
internal sealed partial class Table
{
    private readonly SheetRow? _header;
    private readonly List<SheetRow> _rows;
    private readonly HashSet<int> _filledColumns = [];
    private readonly Action<double> _progress;
    private readonly Dictionary<Field, Dictionary<string, string>> _spellings = [];
    private readonly Dictionary<Field, bool> _idsHavePoint = [];

    public Table(
        Sheet sheet,
        IReadOnlyList<Field> fields,
        SheetChoices choices,
        Func<SheetRow, int> headerScore,
        Action<double> progress
    )
    {
        (Sheet, Choices, _progress) = (sheet, choices, progress);
        _header = choices.HeaderRow is { } number
            ? sheet.Rows.Find(row => row.Number == number)
            : ColumnGuess.Header(sheet, fields, headerScore);
        HeaderRow = choices.HeaderRow ?? _header?.Number ?? 0;
        _rows = sheet.Rows.FindAll(row => row.Number > HeaderRow);

        // One stray cell far to the right must not cost a walk through all rows for each empty column before it.
        foreach (var row in _rows)
        {
            for (var column = 0; column < row.Cells.Length; column++)
            {
                if (row.Cells[column].Length > 0)
                {
                    _filledColumns.Add(column);
                }
            }
        }

        if (sheet.Rows.Count(row => row.Number < HeaderRow) is > 0 and var skipped)
        {
            Note(
                HeaderRow,
                $"This is the header. {(skipped == 1 ? "The row above it was" : $"The {skipped} rows above it were")} left out."
            );
        }

        // In a header of two rows, a column that needs only one name can have it in the upper row.
        var above = sheet.Rows.Find(row => row.Number == HeaderRow - 1 && row.Filled > 1);
        var width = Math.Max(_header?.Cells.Length ?? 0, _rows.Count == 0 ? 0 : _rows.Max(row => row.Cells.Length));
        Header =
        [
            .. Enumerable
                .Range(0, width)
                .Select(column => _header?[column] is { Length: > 0 } text ? text : above?[column] ?? ""),
        ];
        Columns = ColumnGuess.Columns(fields, Header, [.. _rows.Take(ColumnGuess.SampleRows)], choices.Columns, doubt =>
            Problem(HeaderRow, doubt)
        );
        foreach (var field in fields.Where(field => Columns[field.Key] >= width))
        {
            Problem(
                0,
                $"The {field.Label} cannot be in column {ColumnGuess.Letters(Columns[field.Key])}, which is empty."
            );
        }
    }

    public Sheet Sheet { get; }

    public SheetChoices Choices { get; }

    public int HeaderRow { get; }

    public string[] Header { get; }

    public Dictionary<string, int> Columns { get; }

    public List<RowProblem> Problems { get; } = [];

    public List<RowProblem> Notes { get; } = [];

    public bool NeedsDecimalMark { get; set; }

    public bool HasRows => _rows.Count > 0;

    public bool Has(Field field) => Columns[field.Key] >= 0;

    public int Column(Field field) => Columns[field.Key];

    public void Problem(int row, string message) => Problems.Add(new RowProblem(row, message));

    public void Note(int row, string message) => Notes.Add(new RowProblem(row, message));

    /// <summary>The cells of a column, as they are.</summary>
    public IEnumerable<string> Cells(int column) =>
        _filledColumns.Contains(column) ? _rows.Select(row => row[column]).Where(cell => cell.Length > 0) : [];

    /// <summary>
    /// The rows under the header, without repeats of it and comments. One whose cells have slipped is a problem.
    /// </summary>
    public IEnumerable<SheetRow> Rows()
    {
        for (var i = 0; i < _rows.Count; i++)
        {
            var row = _rows[i];
            if (i % 4096 == 0)
            {
                _progress((double)i / _rows.Count);
            }

            if (row.Cells is [['#', ' ', ..] or ['`', '`', '`', ..]])
            {
                Note(row.Number, "This comment was left out.");
            }
            else if (Sheet.Separator is { } separator && row.Cells.Length > _header?.Width)
            {
                var name = separator switch
                {
                    ',' => "comma",
                    ';' => "semicolon",
                    '\t' => "tab",
                    _ => $"\"{separator}\"",
                };
                Problem(
                    row.Number,
                    $"The row has {row.Cells.Length} cells, but the header has {_header!.Width}."
                        + $" Put quotes round any value that has a {name} in it."
                );
            }
            else if (!RepeatsHeader(row))
            {
                yield return row;
            }
        }
    }

    /// <summary>Whether a row of a text file has more separators than the header.</summary>
    public bool IsWide(SheetRow row) => Sheet.Separator is not null && row.Width > _header?.Width;

    /// <summary>Whether this is the row of 1, 2, 3… that official forms have under their header.</summary>
    public bool NumbersColumns(SheetRow row) =>
        row.Number == HeaderRow + 1
        && row.Filled > 2
        && row.Filled == _header?.Filled
        && row.Cells.Where(cell => cell.Length > 0)
            .Index()
            .All(cell => cell.Item.Trim('(', ')', '.') == CellText.Number(cell.Index + 1));

    /// <summary>
    /// A field's cell, or null if it is empty. One that is too long or shows a formula's error is a problem.
    /// </summary>
    public string? Text(SheetRow row, Field field, int maxLength, bool multiline = false)
    {
        var text = row[Column(field)];
        if (text.Length > maxLength)
        {
            Problem(
                row.Number,
                $"The {field.Label} has {CellText.Number(text.Length)} characters. The limit is {CellText.Number(maxLength)}."
            );
        }
        else if (text is ['#', ..] && FormulaError().IsMatch(text))
        {
            Problem(row.Number, $"The {field.Label} is the spreadsheet error {text}.");
        }
        else if (!multiline && HoldsRows(text))
        {
            Problem(
                row.Number,
                $"The {field.Label} {CellText.Quoted(text)} seems to run on into the next row. Remove the quote before it."
            );
        }

        return text.Length == 0 ? null
            : multiline ? text
            : text.Replace('\n', ' ');
    }

    /// <summary>An id, which is a problem if a spreadsheet has taken it for a date or rounded it.</summary>
    public string? Id(SheetRow row, Field field, int maxLength)
    {
        var id = Text(row, field, maxLength);
        if (id is not null && (row.Kind(Column(field)) == CellKind.Date || (id.Contains('+') && Rounded().IsMatch(id))))
        {
            Problem(
                row.Number,
                $"The spreadsheet has turned the {field.Label} into {CellText.Quoted(id)}. Format the column as text and enter it again."
            );
        }

        // Some exports write every whole number as 12.0.
        if (id is [_, .., '.', '0'] && !_idsHavePoint.ContainsKey(field))
        {
            _idsHavePoint[field] = Cells(Column(field))
                .All(cell => !cell.Contains('.') || cell.EndsWith(".0", StringComparison.Ordinal));
        }

        return id is [_, .., '.', '0'] && _idsHavePoint[field] && id[..^2].All(char.IsAsciiDigit) ? id[..^2] : id;
    }

    /// <summary>A name that many rows share, such as a district's, in one spelling however each row has it.</summary>
    public string? Label(SheetRow row, Field field, int maxLength)
    {
        if (Text(row, field, maxLength) is not { } text)
        {
            return null;
        }

        if (!_spellings.TryGetValue(field, out var spellings))
        {
            _spellings[field] = spellings = Cells(Column(field))
                .Select(cell => cell.Replace('\n', ' '))
                .Distinct()
                .GroupBy(Plain, StringComparer.OrdinalIgnoreCase)
                .Select(group =>
                    (
                        Cells: group,
                        Best: group.MaxBy(cell =>
                            (cell == Plain(cell), char.IsUpper(cell[0]) && cell.Any(char.IsLower))
                        )!
                    )
                )
                .SelectMany(group => group.Cells.Select(cell => (cell, group.Best)))
                .ToDictionary();
        }

        return spellings[text];
    }

    private static string Plain(string label) =>
        WholeNumber().Match(label) is { Success: true } number
            ? number.Groups[1].Value
            : string.Join(
                ' ',
                label.Normalize(NormalizationForm.FormKC).TrimEnd('.').Split(' ', StringSplitOptions.RemoveEmptyEntries)
            );

    // A quote that was never closed joins all up to the next quote into one cell.
    private bool HoldsRows(string text) =>
        Sheet.Separator is { } separator
        && text.IndexOf('\n') is > 0 and var end
        && text.AsSpan(0, end).Contains(separator)
        && (char.IsDigit(text[end - 1]) || separator != ',')
        && text.AsSpan().Count(separator) >= _header?.Width - 1;

    // The header of a grid of numbered projects can equal a row of points, so only one with words in it counts.
    private bool RepeatsHeader(SheetRow row) =>
        _header is not null
        && row.Cells.AsSpan().SequenceEqual(_header.Cells, StringComparer.OrdinalIgnoreCase)
        && row.Cells.Any(cell => cell.Any(char.IsLetter));

    [GeneratedRegex(@"^#(?:N/[AD]|NV|[\p{L}/0]+[!?]|#{3,}|[¡¿].*)$")]
    private static partial Regex FormulaError();

    [GeneratedRegex(@"^0*([0-9]+)(?:\.0)?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"^[0-9](?:[.,][0-9]+)?[Ee]\+[0-9]+$")]
    private static partial Regex Rounded();
}
