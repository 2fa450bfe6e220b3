using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Audit;

/// <summary>
/// Writes an edit that the context tracks as an audit entry, with one line for each value that it changes.
/// </summary>
internal static class AuditedEdit
{
    /// <summary>The portal's own bookkeeping, which tells a reader nothing that the entry's action does not.</summary>
    private static readonly string[] Unlisted =
    [
        nameof(Election.RollVersion),
        nameof(Election.CountRefusal),
        nameof(Election.IsWipeDue),
    ];

    public static AuditEntry ToEntry(
        Actor actor,
        DateTimeOffset at,
        int? electionId,
        string action,
        string subject,
        EntityEntry edit
    )
    {
        var listed = edit.Properties.Where(IsListed).ToList();
        var before = edit.State == EntityState.Added ? null : Lines(listed, property => property.OriginalValue);
        var after = edit.State == EntityState.Deleted ? null : Lines(listed, property => property.CurrentValue);
        return AuditEntry.Of(actor, at, electionId, action, subject, before, after);
    }

    private static bool IsListed(PropertyEntry property)
    {
        if (Unlisted.Contains(property.Metadata.Name))
        {
            return false;
        }

        if (property.EntityEntry.State == EntityState.Modified)
        {
            return property.IsModified;
        }

        return !property.Metadata.IsKey() && !property.Metadata.IsForeignKey();
    }

    private static string Lines(List<PropertyEntry> properties, Func<PropertyEntry, object?> valueOf) =>
        string.Join('\n', properties.Select(property => Line(property.Metadata.Name, valueOf(property))));

    private static string Line(string name, object? value)
    {
        var isMoney = name is nameof(Project.Cost) or nameof(Budget.Amount) or nameof(Budget.MaxCost);
        var shown = value switch
        {
            long hundredths when isMoney => (hundredths / 100m).ToString(CultureInfo.InvariantCulture),
            LocalText text => text.Main
                + string.Concat(text.Translations.Select(other => $" [{other.Key}] {other.Value}")),
            IReadOnlyList<string> list => string.Join(", ", list),
            DateTimeOffset instant => instant.ToString("u", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
        return $"{name}: {shown}";
    }
}
