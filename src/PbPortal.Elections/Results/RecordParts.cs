using System.Text.Json;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>An election in the terms of its record. Texts are in the main language.</summary>
internal static class RecordParts
{
    public static RecordedElection ElectionOf(Election election) =>
        new(
            election.Slug,
            election.Title.Main,
            election.Currency,
            election.TimeZone,
            election.OpensAt.ToUniversalTime(),
            (election.ClosedAt ?? election.ClosesAt).ToUniversalTime(),
            election.IsImported,
            election.BallotsForAuditorsOnly,
            Counter.Version,
            election.CountOptions(),
            LimitsOf(election, budget: null),
            election.Budgets.ConvertAll(budget => WithOwnRules(election, budget))
        );

    public static RecordedBudget BudgetOf(Budget budget) =>
        new(budget.Name.Main, budget.District, Units.Of(budget.Amount), budget.Projects.ConvertAll(ProjectOf));

    /// <summary>Those of a budget, or the election's own. Null for an import.</summary>
    public static RecordedLimits? LimitsOf(Election election, Budget? budget)
    {
        var limits = BallotLimits.AsSet(election, budget);
        var recorded = new RecordedLimits(limits.MinProjects, limits.MaxProjects, limits.MaxCents)
        {
            MaxCost = limits.MaxCost is { } cap ? Units.Of(cap) : null,
        };
        return election.IsImported ? null : recorded;
    }

    public static List<RecordedChange> ChangesOf(Election election) =>
        election.Changes.ConvertAll(change => ChangeOf(election, change));

    public static RecordedBudgetResult OutcomeOf(Budget budget, BudgetResult result)
    {
        var fundedCodes = result.Funded.Select(place => budget.Projects[place].Code);
        var winnersOnly = result.Details is null;
        return new RecordedBudgetResult(result.Turnout, winnersOnly, [.. fundedCodes], Units.Of(result.Spent));
    }

    private static RecordedBudget WithOwnRules(Election election, Budget budget)
    {
        var counting = election.CountOptions(budget);
        var limits = LimitsOf(election, budget);
        return BudgetOf(budget) with
        {
            Counting = counting == election.CountOptions() ? null : counting,
            Ballot = !election.IsImported && election.HasTicks(budget) ? RecordedBudget.Ticks : null,
            Limits = limits == LimitsOf(election, budget: null) ? null : limits,
        };
    }

    private static RecordedProject ProjectOf(Project project) =>
        new(project.Code, project.Name.Main, Units.Of(project.Cost), project.IsWithdrawn, project.RivalGroup);

    private static RecordedChange ChangeOf(Election election, PublicChange change)
    {
        var about = FindProject(election, change.ProjectId);
        return new RecordedChange(
            change.At.ToUniversalTime(),
            KindOf(change, about?.Project),
            about?.Budget.Value,
            about?.Project.Code,
            change.Deadline?.ToUniversalTime(),
            change.Reason
        )
        {
            BallotsDestroyed = change.BallotsDestroyed,

            // A mended text stays out. The record can never change, and a wording may have to be withheld later.
            CountingBefore =
                change.Kind == PublicChangeKind.CountingChanged
                    ? change.Edits.ToDictionary(edit => NameOf(edit.Field), edit => edit.Before)
                    : null,
        };
    }

    /// <summary>A verifier checks that a withdrawn project is withdrawn, which a new draft may have undone.</summary>
    private static string KindOf(PublicChange change, Project? project) =>
        change.Kind == PublicChangeKind.ProjectWithdrawn && project is not { IsWithdrawn: true }
            ? "projectWithdrawnEarlier"
            : NameOf(change.Kind);

    private static string NameOf(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static (BudgetNumber Budget, Project Project)? FindProject(Election election, ProjectId? projectId)
    {
        foreach (var (place, budget) in election.Budgets.Index())
        {
            if (budget.Projects.Find(project => project.Id == projectId) is { } found)
            {
                return (BudgetNumber.OfPlace(place), found);
            }
        }

        return null;
    }
}
