using PbPortal.Elections.Model;

namespace PbPortal.Elections.Results;

/// <summary>A stored result, joined to the election's present texts. It is shared: never change it.</summary>
public sealed class PublishedElection
{
    internal PublishedElection(Election election, ElectionResult result, ILookup<int, Comparison> comparisonsByPlace)
    {
        Election = election;
        Fingerprint = result.Fingerprint;
        Voters = result.Voters;
        Budgets = [.. result.Budgets.Select(BudgetAt)];

        PublishedBudget BudgetAt(BudgetResult budget, int place) =>
            new(election, BudgetNumber.OfPlace(place).Value, budget, [.. comparisonsByPlace[place]]);
    }

    public Election Election { get; }

    /// <inheritdoc cref="ElectionResult.Fingerprint"/>
    public string Fingerprint { get; }

    /// <inheritdoc cref="ElectionResult.Voters"/>
    public int? Voters { get; }

    public IReadOnlyList<PublishedBudget> Budgets { get; }

    public PublishedBudget? BudgetNumbered(int number) => Budgets.ElementAtOrDefault(new BudgetNumber(number).Place);

    public IEnumerable<Project> Winners() =>
        Budgets.SelectMany(budget => budget.Result.Funded.Select(place => budget.Projects[place]));
}
