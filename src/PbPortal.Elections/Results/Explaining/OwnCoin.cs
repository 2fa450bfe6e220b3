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
        if (shares is null)
        {
            return new OwnCoin(budget, IsOpened: false, Trail: null);
        }

        if (budget.Result.Details is not { } count)
        {
            return new OwnCoin(budget, IsOpened: true, Trail: null);
        }

        var trail = CoinTrail.Of(count.Transcript, [.. shares.Select(MarkOf)]);
        return new OwnCoin(budget, IsOpened: true, trail);

        Mark MarkOf(Share share)
        {
            var place = budget.Budget.Projects.FindIndex(project => project.Id == share.ProjectId);
            return new Mark(place, share.Cents);
        }
    }
}
