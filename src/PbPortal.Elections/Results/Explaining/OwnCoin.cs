using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Results;

/// <summary>A voter's coin on one budget that she voted on online.</summary>
/// <param name="Budget">The budget.</param>
/// <param name="IsOpened">Her receipt code found the ballot.</param>
/// <param name="Trail">Null without the ballot, and where too few voted for amounts to be shown.</param>
public sealed record OwnCoin(PublishedBudget Budget, bool IsOpened, CoinTrail? Trail)
{
    internal static OwnCoin Of(PublishedBudget budget, IReadOnlyList<Share>? shares)
    {
        Mark MarkOf(Share share) =>
            new(budget.Budget.Projects.FindIndex(project => project.Id == share.ProjectId), share.Cents);

        var trail =
            shares is not null && budget.Result.Count is { } count
                ? CoinTrail.Of(count.Transcript, [.. shares.Select(MarkOf)])
                : null;
        return new OwnCoin(budget, shares is not null, trail);
    }
}
