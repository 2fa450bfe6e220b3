using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Editing;

/// <summary>What may still change once an election has left the draft. Anything not listed here is frozen.</summary>
internal static class FrozenRules
{
    private static readonly HashSet<string> OfElection =
    [
        nameof(Election.Title),
        nameof(Election.Description),
        nameof(Election.Languages),
        nameof(Election.ClosesAt),
        nameof(Election.State),
        nameof(Election.HoldPublication),
        nameof(Election.HeldBecause),
        nameof(Election.ClosedAt),
        nameof(Election.IsSealed),
        nameof(Election.PublishedAt),
        nameof(Election.PersonalDataErasedAt),
    ];

    private static readonly HashSet<string> OfBudget = [nameof(Budget.Name)];

    private static readonly HashSet<string> OfProject =
    [
        nameof(Project.Name),
        nameof(Project.Description),
        nameof(Project.Category),
        nameof(Project.Place),
        nameof(Project.PhotoId),
        nameof(Project.PhotoAlt),
        nameof(Project.IsWithdrawn),
    ];

    public static bool AreTouchedBy(EntityEntry edit)
    {
        var free = edit.Entity switch
        {
            Election => OfElection,
            Budget => OfBudget,
            _ => OfProject,
        };
        return edit.State != EntityState.Modified
            || edit.Entity is Election { State: ElectionState.Draft }
            || edit.Properties.Any(property => property.IsModified && !free.Contains(property.Metadata.Name));
    }
}
