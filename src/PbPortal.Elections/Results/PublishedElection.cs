using PbPortal.Elections.Model;

namespace PbPortal.Elections.Results;

/// <summary>A stored result, joined to the election's present texts. Requests share it, and it is read-only.</summary>
public sealed class PublishedElection
{
    internal PublishedElection(
        Election election,
        ElectionResult result,
        ILookup<int, Comparison> comparisonsByPlace,
        ILookup<int, StoredAppraisal> appraisalsByPlace
    )
    {
        Election = election;
        Fingerprint = result.Fingerprint;
        Voters = result.Voters;
        Budgets = [.. result.Budgets.Select(BudgetAt)];

        PublishedBudget BudgetAt(BudgetResult budget, int place) =>
            new(election, BudgetNumber.OfPlace(place), budget, [.. comparisonsByPlace[place]])
            {
                Appraisals = appraisalsByPlace[place]
                    .ToDictionary(row => row.Winners, row => ResultFormat.Read<Appraisal>(row.Form, row.Content)),
            };
    }

    public Election Election { get; }

    /// <inheritdoc cref="ElectionResult.Fingerprint"/>
    public string Fingerprint { get; }

    /// <inheritdoc cref="ElectionResult.Voters"/>
    public int? Voters { get; }

    public IReadOnlyList<PublishedBudget> Budgets { get; }

    public PublishedBudget? BudgetNumbered(BudgetNumber number) => Budgets.ElementAtOrDefault(number.Place);

    public IEnumerable<Project> Winners() =>
        Budgets.SelectMany(budget => budget.Result.Funded.Select(place => budget.Projects[place]));
}
