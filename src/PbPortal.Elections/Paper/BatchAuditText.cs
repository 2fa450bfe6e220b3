using PbPortal.Elections.Model;

namespace PbPortal.Elections.Paper;

/// <summary>How the audit log speaks of a batch: by its label, sheet numbers and totals, and never its marks.</summary>
internal static class BatchAuditText
{
    public static string AuditSubject(this PaperBatch batch) => $"Batch {batch.Id} ({batch.Label})";

    public static string AuditSubject(this PaperBatch batch, string sheetNumber) =>
        $"{batch.AuditSubject()}, sheet {sheetNumber}";

    public static string AuditTotals(this PaperBatch batch) => $"Ballots: {batch.Ballots}\nSpoiled: {batch.Spoiled}";
}
