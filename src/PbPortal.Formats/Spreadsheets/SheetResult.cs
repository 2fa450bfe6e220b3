using System.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>Something to say about a row of a spreadsheet.</summary>
/// <param name="Row">As a spreadsheet program numbers it, or 0 for the whole file.</param>
/// <param name="Message">Whole sentences that name the cause.</param>
public sealed record RowProblem(int Row, string Message)
{
    public override string ToString() => Row > 0 ? $"Row {Row}: {Message}" : Message;
}

/// <summary>What a person has settled about a file. Whatever is left out is worked out from the file.</summary>
internal sealed record SheetChoices
{
    /// <summary>The code page of a text file that is not Unicode.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The name of a workbook's sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>The number of the header row, or 0 if there is none.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>The point or the comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>For a field's key, its column from 0, or -1 for none.</summary>
    public IReadOnlyDictionary<string, int> Columns { get; init; } = new Dictionary<string, int>();
}

/// <summary>How a file was understood, for a person to check.</summary>
/// <param name="Sheets">The names of a workbook's sheets that have something in them.</param>
/// <param name="Sheet">The one that was read.</param>
/// <param name="HeaderRow">0 if there is none.</param>
/// <param name="Header">One text for each column, empty where it has none.</param>
/// <param name="Columns">For each field's key, its column from 0, or -1.</param>
internal sealed record SheetLayout(
    IReadOnlyList<string> Sheets,
    string Sheet,
    int HeaderRow,
    IReadOnlyList<string> Header,
    IReadOnlyDictionary<string, int> Columns
);

/// <summary>What a spreadsheet would import as. Nothing may be imported while there are problems.</summary>
/// <param name="Rows">The rows that could be read.</param>
/// <param name="Problems">All of them, in row order.</param>
/// <param name="Notes">What was assumed or left out.</param>
/// <param name="Layout">Null if the file could not be opened.</param>
internal sealed record SheetResult<TRow>(
    IReadOnlyList<TRow> Rows,
    IReadOnlyList<RowProblem> Problems,
    IReadOnlyList<RowProblem> Notes,
    SheetLayout? Layout = null
)
{
    /// <summary>Set when the file is not Unicode and its code page was guessed.</summary>
    public Encoding? GuessedEncoding { get; init; }

    /// <summary>Whether some problem would be settled by <see cref="SheetChoices.DecimalMark"/>.</summary>
    public bool NeedsDecimalMark { get; init; }
}
