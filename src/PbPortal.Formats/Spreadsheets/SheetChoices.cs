using System.Text;

namespace PbPortal.Formats.Spreadsheets;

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
