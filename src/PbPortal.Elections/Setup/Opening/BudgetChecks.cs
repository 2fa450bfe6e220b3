using PbPortal.Elections.Model;
using PbPortal.Formats.Text;

namespace PbPortal.Elections.Setup;

/// <summary>
/// The lines of the <see cref="Checklist"/> about one budget. Each fault leads to where it is mended.
/// </summary>
internal sealed class BudgetChecks(Election election, Budget budget, BudgetDistricts districts)
{
    private readonly List<Project> _projects = budget.Projects.FindAll(project => !project.IsWithdrawn);

    private AdminLink ToBudget => new($"Budget: {budget.Name.Main}", AdminPaths.EditBudget(election.Slug, budget.Id));

    private AdminLink ToNewProject =>
        new($"Add a project to {budget.Name.Main}", AdminPaths.NewProject(election.Slug, budget.Id));

    /// <summary>The budget's faults, or one good line if it has none.</summary>
    public IEnumerable<ChecklistItem> Items()
    {
        var summary = $"{_projects.Count} projects compete for {election.Money(budget.Amount)}.";
        if (election.Budgets.Count > 1)
        {
            summary += budget.District is null ? " All voters decide." : $" The voters of {budget.District} decide.";
        }

        if (BallotLimits.AsSet(election, budget).IsTicks)
        {
            summary += " The ballot is of ticks.";
        }

        return Faults().DefaultIfEmpty(Item(CheckLevel.Good, summary, []));
    }

    private IEnumerable<ChecklistItem> Faults()
    {
        if (districts.Doubt(budget) is { } doubt)
        {
            yield return Item(CheckLevel.Warns, doubt, [ToBudget]);
        }

        if (_projects.Count == 0)
        {
            yield return Item(CheckLevel.Blocks, "this budget has no projects.", [ToNewProject, ToBudget]);
            yield break;
        }

        var tooDear = _projects.FindAll(project => project.Cost > budget.Amount);
        if (tooDear.Count > 0)
        {
            yield return Item(
                CheckLevel.Blocks,
                $"{ProjectLinks.Names(tooDear)} would cost more than the whole budget "
                    + $"of {election.Money(budget.Amount)}.",
                [.. ProjectLinks.To(election, tooDear), ToBudget]
            );
        }
        else if (CanAllBeFunded())
        {
            yield return Item(
                CheckLevel.Warns,
                "there is money for every project, so the vote decides little.",
                [ToBudget]
            );
        }

        foreach (var fault in FaultsOfLimits())
        {
            yield return fault;
        }

        foreach (var (text, projects) in DoubtfulProjects())
        {
            yield return Item(CheckLevel.Warns, text, ProjectLinks.To(election, projects));
        }
    }

    private IEnumerable<ChecklistItem> FaultsOfLimits()
    {
        var limits = BallotLimits.AsSet(election, budget);
        var needed = $"the ballot's limits make a voter name at least {limits.FewestOnABallot} projects";
        if (_projects.Count < limits.FewestOnABallot)
        {
            yield return Item(
                CheckLevel.Blocks,
                $"{needed}, and this budget has {_projects.Count}.",
                [ToNewProject, new AdminLink("The ballot's limits", AdminPaths.Settings(election.Slug)), ToBudget]
            );
        }
        else if (_projects.FindAll(project => project.Cost > limits.MaxCost) is { Count: > 0 } unchoosable)
        {
            yield return Item(
                CheckLevel.Blocks,
                $"nobody could choose {ProjectLinks.Names(unchoosable)}, because a voter's choices may cost at most "
                    + $"{election.Money(limits.MaxCost!.Value)}.",
                [.. ProjectLinks.To(election, unchoosable), ToBudget]
            );
        }
        else if (limits.MostWithinCost(budget) < limits.FewestOnABallot)
        {
            yield return Item(
                CheckLevel.Blocks,
                $"{needed}, and even the cheapest cost more than she may choose.",
                [ToBudget]
            );
        }
    }

    private IEnumerable<(string Text, List<Project> Projects)> DoubtfulProjects()
    {
        var free = _projects.FindAll(project => project.Cost == 0);
        if (free.Count > 0)
        {
            yield return ($"{ProjectLinks.Names(free)} would cost nothing.", free);
        }

        var rivalGroups = _projects
            .Where(project => project.RivalGroup is not null)
            .GroupBy(project => project.RivalGroup);
        foreach (var alone in rivalGroups.Where(group => group.Count() == 1))
        {
            yield return ($"{ProjectLinks.Names([.. alone])} is alone in the rival group \"{alone.Key}\".", [.. alone]);
        }

        var byName = _projects.GroupBy(project => Spelling.Name(project.Name.Main));
        foreach (var namesakes in byName.Where(group => group.Count() > 1))
        {
            yield return ($"{namesakes.Count()} projects are named \"{namesakes.First().Name.Main}\".", [.. namesakes]);
        }
    }

    private bool CanAllBeFunded() =>
        _projects.Sum(project => project.Cost) <= budget.Amount
        && _projects.TrueForAll(project => project.RivalGroup is null);

    private ChecklistItem Item(CheckLevel level, string text, IReadOnlyList<AdminLink> links) =>
        new(SetupStep.Projects, level, $"{budget.Name.Main}: {text}") { Links = links };
}
