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

    private int MinPoints => budget.MinPoints ?? election.MinPoints;

    private bool IsTicks => election.HasTicks(budget);

    private string MinPointsInWords =>
        IsTicks ? $"{MinPoints:N0} ticks" : $"{MinPoints:N0} cents, where a coin has 100";

    /// <summary>The budget's faults, or one good line if it has none.</summary>
    public IEnumerable<ChecklistItem> Items()
    {
        var summary = $"{_projects.Count} projects compete for {election.Money(budget.Amount)}.";
        if (election.Budgets.Count > 1)
        {
            summary += budget.District is null ? " All voters decide." : $" The voters of {budget.District} decide.";
        }

        if (IsTicks)
        {
            summary += " The ballot is of ticks.";
        }

        if (MinPoints > 0)
        {
            summary += $" A project needs {MinPointsInWords}.";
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

        if (DoubtOfMinimums() is { } tooHigh)
        {
            yield return Item(
                CheckLevel.Warns,
                tooHigh,
                [ToBudget, new("Settings", AdminPaths.Settings(election.Slug))]
            );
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
        else if (limits.ShutOutByCost(_projects) is { Count: > 0 } unchoosable)
        {
            var withOthers = limits.FewestOnABallot > 1 ? $", and {needed}" : "";
            yield return Item(
                CheckLevel.Blocks,
                $"nobody could choose {ProjectLinks.Names(unchoosable)}, because a voter's choices may cost at most "
                    + $"{election.Money(limits.MaxCost!.Value)}{withOthers}.",
                [.. ProjectLinks.To(election, unchoosable), ToBudget]
            );
        }
    }

    /// <summary>A point is a cent or a tick, so a change of ballot can make a minimum 100 times too high.</summary>
    private string? DoubtOfMinimums()
    {
        var voters = budget.ExpectedVoters ?? districts.VotersOf(budget);
        var pointsEach = IsTicks ? 1 : BallotLimits.AsSet(election, budget).MaxCents;
        var supporters = budget.MinSupporters ?? election.MinSupporters;
        if (voters == 0 || (MinPoints <= (long)voters * pointsEach && supporters <= voters))
        {
            return null;
        }

        var needed = supporters > voters ? $"{supporters:N0} supporters" : MinPointsInWords;
        return $"a project needs {needed}. With {voters:N0} voters, nothing could be funded.";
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
