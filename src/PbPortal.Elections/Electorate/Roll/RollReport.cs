using Microsoft.EntityFrameworkCore;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Electorate;

/// <summary>What an import did, in words, or why it did nothing.</summary>
internal sealed record RollReport(string? Summary, IReadOnlyList<RowProblem> Problems);
