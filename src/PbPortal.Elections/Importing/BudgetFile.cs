using PbPortal.Formats.Pabulib;

namespace PbPortal.Elections.Importing;

/// <summary>A file, and the budget of a draft that it is for, or null for a new budget.</summary>
internal sealed record BudgetFile(PbFile File, int? BudgetId)
{
    /// <summary>A new budget's own minimum of points.</summary>
    public int? MinPoints { get; init; }
}
