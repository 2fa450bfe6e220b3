namespace PbPortal.Elections.Model;

/// <summary>What the organiser tells the public about a budget's discrepancy.</summary>
internal sealed class PaperNote
{
    public int BudgetId { get; set; }

    public required string Text { get; set; }
}
