using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Web.Admin.Importing;

/// <summary>How an import ended: with every row in, or with none.</summary>
public sealed class SheetImportResult
{
    private SheetImportResult(string? summary, IReadOnlyList<RowProblem> problems)
    {
        Summary = summary;
        Problems = problems;
    }

    /// <summary>What was done, or null if the import was refused.</summary>
    public string? Summary { get; }

    public IReadOnlyList<RowProblem> Problems { get; }

    public static SheetImportResult Done(string summary) => new(summary, []);

    public static SheetImportResult Refused(IEnumerable<RowProblem> problems) =>
        new(null, [.. problems.OrderBy(problem => problem.Row)]);
}
