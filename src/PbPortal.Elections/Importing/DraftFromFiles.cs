using PbPortal.Elections.Model;
using PbPortal.Elections.Setup;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Elections.Importing;

/// <summary>Turns a draft into the closed election that some files describe.</summary>
internal static class DraftFromFiles
{
    /// <summary>
    /// Changes the draft in place, and gives the files in the order of its budgets. A refusal changes nothing.
    /// </summary>
    public static Outcome<IReadOnlyList<PbFile>> Fill(
        Election draft,
        IReadOnlyList<BudgetFile> files,
        DateTimeOffset now
    )
    {
        var check = Outcome.From(BudgetFileChecks.Problems(draft, files));
        if (!check.Succeeded)
        {
            return check.With<IReadOnlyList<PbFile>>(null);
        }

        draft.Budgets.RemoveAll(budget => !files.Any(file => file.BudgetId == budget.Id));
        var ordered = new List<PbFile>();
        foreach (var budget in draft.Budgets)
        {
            var itsFile = files.Single(file => file.BudgetId == budget.Id).File;
            TakeProjects(budget, itsFile);
            ordered.Add(itsFile);
        }

        foreach (var file in files.Where(file => file.BudgetId is null))
        {
            var budget = PbBudgets.NewBudget(file.File, draft);
            budget.MinPoints = file.MinPoints;
            draft.Budgets.Add(budget);
            ordered.Add(file.File);
        }

        foreach (var (position, budget) in draft.Budgets.Index())
        {
            budget.Position = position;
        }

        Close(draft, ordered, now);
        return Outcome.Of<IReadOnlyList<PbFile>>(ordered);
    }

    private static void Close(Election draft, List<PbFile> files, DateTimeOffset now)
    {
        var end = files.Max(file => PbBudgets.DayOf(file, "date_end", draft.Zone)?.AddDays(1)) ?? now;
        var start = files.Min(file => PbBudgets.DayOf(file, "date_begin", draft.Zone)) ?? end;
        draft.OpensAt = start < end ? start : end;
        draft.ClosesAt = end;
        draft.ClosedAt = end;
        draft.State = ElectionState.Closed;
        draft.IsImported = true;
        draft.IsSealed = true;
        draft.HoldPublication = false;
        draft.Currency = PbBudgets.FirstCurrencyOf(files) ?? draft.Currency;
    }

    /// <summary>
    /// The file decides the amount, the costs and the order. A project that the budget has already keeps its texts and
    /// photo.
    /// </summary>
    private static void TakeProjects(Budget budget, PbFile file)
    {
        var known = budget.Projects.ToDictionary(project => project.Code, StringComparer.Ordinal);
        foreach (var fromFile in file.Projects.Select(PbBudgets.NewProject))
        {
            if (known.TryGetValue(fromFile.Code, out var project))
            {
                project.Cost = fromFile.Cost;
                project.Position = fromFile.Position;
                project.IsWithdrawn |= fromFile.IsWithdrawn;
                project.RivalGroup ??= fromFile.RivalGroup;
            }
            else
            {
                budget.Projects.Add(fromFile);
            }
        }

        budget.Projects.Sort((one, other) => one.Position.CompareTo(other.Position));
        budget.Amount = file.Budget;
    }
}
