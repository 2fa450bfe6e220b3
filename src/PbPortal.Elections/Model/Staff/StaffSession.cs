namespace PbPortal.Elections.Model;

/// <summary>
/// One signed-in browser. Deleting the row ends it at once, on every instance and on pages that are already open.
/// </summary>
internal sealed class StaffSession
{
    public Guid Id { get; set; } = Guid.NewGuid();

    public required string StaffId { get; set; }

    public DateTimeOffset EndsAt { get; set; }
}
