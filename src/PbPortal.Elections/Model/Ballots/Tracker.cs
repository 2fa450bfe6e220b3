namespace PbPortal.Elections.Model;

/// <summary>A mark, printed on a receipt, that a ballot was stored. It leads to no ballot.</summary>
internal sealed class Tracker
{
    public int BudgetId { get; set; }

    /// <summary>See <see cref="ReceiptCode.TrackerFor"/>.</summary>
    public required string Value { get; set; }
}
