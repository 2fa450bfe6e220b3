using PbPortal.Elections.Model;
using PbPortal.Elections.Setup;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Text;

namespace PbPortal.Elections.Importing;

/// <summary>Turns a draft into the closed election that some files describe.</summary>
internal static class DraftFilling
{
    /// <summary>A stored transcript, and the pages made of it, grow with the square of this number.</summary>
    public const int MostProjects = 2000;

    /// <summary>
    /// Changes the draft in place, and gives the files in the order of its budgets. A refusal changes nothing.
    /// </summary>
    public static Outcome<IReadOnlyList<PbFile>> Fill(
        Election draft,
        IReadOnlyList<BudgetFile> files,
        DateTimeOffset now
    )
    {
        if (Outcome.From(Problems(draft, files)) is { Succeeded: false } refused)
        {
            return refused.With<IReadOnlyList<PbFile>>(null);
        }

        draft.Budgets.RemoveAll(budget => !files.Any(file => file.BudgetId == budget.Id));
        var ordered = draft.Budgets.ConvertAll(budget => files.Single(file => file.BudgetId == budget.Id).File);
        foreach (var (budget, file) in draft.Budgets.Zip(ordered))
        {
            TakeProjects(budget, file);
        }

        foreach (var file in files.Where(file => file.BudgetId is null))
        {
            var budget = PbBudgets.NewBudget(file.File);
            var name = budget.Name.Main;
            for (var copy = 2; draft.Budgets.Exists(other => other.Name.Main == budget.Name.Main); copy++)
            {
                budget.Name = FormattableString.Invariant($"{name} ({copy})");
            }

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
        (draft.OpensAt, draft.ClosesAt, draft.ClosedAt) = (start < end ? start : end, end, end);
        (draft.State, draft.IsImported, draft.IsSealed, draft.HoldPublication) = (
            ElectionState.Closed,
            true,
            true,
            false
        );
        draft.Currency = files.Select(PbBudgets.CurrencyOf).FirstOrDefault(currency => currency is not null)
            ?? draft.Currency;
    }

    /// <summary>
    /// The file decides the amount, the costs and the order. A project that the budget has already keeps its texts and
    /// photo.
    /// </summary>
    private static void TakeProjects(Budget budget, PbFile file)
    {
        var known = budget.Projects.ToDictionary(project => project.Code, StringComparer.Ordinal);
        foreach (var fresh in file.Projects.Select(PbBudgets.NewProject))
        {
            if (known.TryGetValue(fresh.Code, out var project))
            {
                (project.Cost, project.Position) = (fresh.Cost, fresh.Position);
                (project.IsWithdrawn, project.RivalGroup) = (
                    project.IsWithdrawn || fresh.IsWithdrawn,
                    project.RivalGroup ?? fresh.RivalGroup
                );
            }
            else
            {
                budget.Projects.Add(fresh);
            }
        }

        budget.Projects.Sort((one, other) => one.Position.CompareTo(other.Position));
        budget.Amount = file.Budget;
    }

    private static string? FirstMissing(Budget budget, PbFile file) =>
        budget
            .Projects.Select(project => project.Code)
            .Except(file.Projects.Select(project => project.Id))
            .FirstOrDefault();

    private static IEnumerable<string> Problems(Election draft, IReadOnlyList<BudgetFile> files)
    {
        if (draft.State != ElectionState.Draft)
        {
            yield return "Only a draft can take its ballots from files.";
            yield break;
        }

        if (files.Count == 0)
        {
            yield return "Give at least one .pb file.";
        }

        if (files.Any(file => file.BudgetId is { } id && !draft.Budgets.Exists(budget => budget.Id == id)))
        {
            yield return "A file is meant for a budget that this election no longer has.";
        }

        if (
            files.Select(file => PbBudgets.CurrencyOf(file.File)).OfType<string>().Distinct().ToList() is
            { Count: > 1 } currencies
        )
        {
            yield return $"The files are in different currencies ({string.Join(", ", currencies)}). An election has one, so import them separately.";
        }

        foreach (var large in files.Where(file => file.File.Projects.Count > MostProjects))
        {
            yield return $"A file has {CellText.Number(large.File.Projects.Count)} projects. A published budget can have {CellText.Number(MostProjects)}.";
        }

        foreach (var budget in draft.Budgets)
        {
            var name = CellText.Quoted(budget.Name.Main);
            switch (files.Where(file => file.BudgetId == budget.Id).ToList())
            {
                case [] when budget.Projects.Count > 0:
                    yield return $"The budget {name} has projects but no file. Give it a file, or remove it.";
                    break;
                case [var only] when FirstMissing(budget, only.File) is { } code:
                    yield return $"The budget {name} has a project with the id {CellText.Quoted(code)}, which its file lacks. "
                        + "Remove the project, or use another file.";
                    break;
                case { Count: > 1 }:
                    yield return $"The budget {name} was given more than one file.";
                    break;
            }
        }
    }
}
