using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace PbPortal.Elections.Model;

/// <summary>
/// Who changed what. Add it in the transaction that makes the change; the database refuses to alter or delete it.
/// It never holds choices, secrets or a voter's personal data: voters are named by their opaque id.
/// </summary>
[Index(nameof(ElectionId))]
public sealed class AuditEntry
{
    public long Id { get; set; }

    public DateTimeOffset At { get; set; }

    /// <summary>Null for the portal itself and the command line.</summary>
    public string? StaffId { get; set; }

    /// <summary>Null for a change to the whole installation.</summary>
    public int? ElectionId { get; set; }

    public required string Action { get; set; }

    public required string Subject { get; set; }

    public string? Before { get; set; }

    public string? After { get; set; }

    internal static AuditEntry Of(
        Actor actor,
        DateTimeOffset at,
        int? electionId,
        string action,
        string subject,
        string? before = null,
        string? after = null
    ) =>
        new()
        {
            At = at,
            StaffId = actor.StaffId,
            ElectionId = electionId,
            Action = action,
            Subject = subject,
            Before = before,
            After = after,
        };

    /// <summary>An entry with one line for each value that a tracked edit changes.</summary>
    internal static AuditEntry OfEdit(
        Actor actor,
        DateTimeOffset at,
        int? electionId,
        string action,
        string subject,
        EntityEntry edit
    )
    {
        var values = edit
            .Properties.Where(value =>
                edit.State == EntityState.Modified
                    ? value.IsModified
                    : !value.Metadata.IsKey() && !value.Metadata.IsForeignKey()
            )
            .ToList();
        return Of(
            actor,
            at,
            electionId,
            action,
            subject,
            edit.State == EntityState.Added ? null : Lines(values, value => value.OriginalValue),
            edit.State == EntityState.Deleted ? null : Lines(values, value => value.CurrentValue)
        );
    }

    private static string Lines(List<PropertyEntry> values, Func<PropertyEntry, object?> read) =>
        string.Join('\n', values.Select(value => $"{value.Metadata.Name}: {Show(value.Metadata.Name, read(value))}"));

    private static string? Show(string name, object? value) =>
        value switch
        {
            long hundredths when name is nameof(Project.Cost) or nameof(Budget.Amount) => (hundredths / 100m).ToString(
                CultureInfo.InvariantCulture
            ),
            LocalText text => text.Main
                + string.Concat(text.Translations.Select(other => $" [{other.Key}] {other.Value}")),
            string[] list => string.Join(", ", list),
            DateTimeOffset instant => instant.ToString("u", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
