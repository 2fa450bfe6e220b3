using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Results;

/// <summary>A stored result, joined to the election's present texts. It is shared: never change it.</summary>
public sealed class PublishedElection
{
    internal PublishedElection(Election election, ElectionResult result, ILookup<int, Comparison> comparisons)
    {
        (Election, Fingerprint, Voters) = (election, result.Fingerprint, result.Voters);
        Budgets =
        [
            .. result.Budgets.Select(
                (budget, place) => new PublishedBudget(election, place + 1, budget, [.. comparisons[place]])
            ),
        ];
    }

    public Election Election { get; }

    /// <inheritdoc cref="ElectionResult.Fingerprint"/>
    public string Fingerprint { get; }

    /// <inheritdoc cref="ElectionResult.Voters"/>
    public int? Voters { get; }

    public IReadOnlyList<PublishedBudget> Budgets { get; }

    public PublishedBudget? BudgetNumbered(int number) => Budgets.ElementAtOrDefault(number - 1);

    public IEnumerable<Project> Winners() =>
        Budgets.SelectMany(budget => budget.Result.Funded.Select(place => budget.Projects[place]));
}
