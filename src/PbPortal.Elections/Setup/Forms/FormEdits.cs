using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>What the edits of settings, budgets and projects have in common.</summary>
internal static class FormEdits
{
    /// <summary>Ends an edit. One that changes an election after opening is told to the public.</summary>
    public static Outcome FinishEdit(
        this ElectionChange change,
        FieldReader reader,
        string? reason,
        ProjectId? projectId = null
    )
    {
        if (!reader.IsClean || change.Election.State == ElectionState.Draft)
        {
            return reader.Outcome;
        }

        var edits = change.Db.ChangeTracker.Entries().Where(IsEdit).ToList();
        if (edits.Count == 0)
        {
            return Outcome.Done;
        }

        if (edits.Exists(FrozenRules.AreTouchedBy))
        {
            return FrozenRules.Refusal;
        }

        return change.Announce(PublicChangeKind.TextMended, reason, projectId);
    }

    /// <summary>A new picture shows as an edit of the project that has it.</summary>
    private static bool IsEdit(EntityEntry entry) =>
        entry.State != EntityState.Unchanged && entry.Entity is not Picture;
}
