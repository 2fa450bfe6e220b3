using PbPortal.Web.Requests;

namespace PbPortal.Web.Voting;

/// <summary>
/// A ballot in the making: different projects in the voter's own order, each with 1 to 100 cents, which need not total
/// 100. It lives in her cookies and forms, as text such as <c>12_40.7_60</c>. Immutable.
/// </summary>
public sealed class BallotDraft
{
    /// <summary>
    /// Twice what a ballot may name, so that she can trim a long list, and little enough for one cookie.
    /// </summary>
    internal const int MostProjects = 200;

    private const int WholeCoin = Coin.Cents;

    private readonly Share[] _shares;

    internal BallotDraft(IEnumerable<Share> shares)
    {
        _shares = shares
            .DistinctBy(share => share.ProjectId)
            .Take(MostProjects)
            .Select(share => share with { Cents = Math.Clamp(share.Cents, 1, WholeCoin) })
            .ToArray();
    }

    internal static BallotDraft Empty { get; } = new([]);

    internal IReadOnlyList<Share> Shares => _shares;

    internal int Count => _shares.Length;

    internal int Total => _shares.Sum(share => share.Cents);

    internal IEnumerable<ProjectId> ProjectIds => _shares.Select(share => share.ProjectId);

    internal string Text =>
        string.Join('.', _shares.Select(share => FormattableString.Invariant($"{share.ProjectId}_{share.Cents}")));

    /// <summary>As equal as whole cents allow.</summary>
    private bool IsSplitEqually => _shares.Max(share => share.Cents) - _shares.Min(share => share.Cents) <= 1;

    /// <summary>Keeps whatever can be read.</summary>
    internal static BallotDraft Parse(string? text) => new(ParseShares(text).OfType<Share>());

    /// <summary>
    /// The shares just as they were sent, for the server's checks to judge. Null if the text is damaged.
    /// </summary>
    internal static Share[]? ParseExactly(string? text)
    {
        var shares = ParseShares(text).ToList();
        return shares.Contains(null) ? null : [.. shares.OfType<Share>()];
    }

    /// <summary>The projects in this order, with the cents of their places.</summary>
    internal static BallotDraft FromRanking(IEnumerable<ProjectId> projectIds, int cap) =>
        Divide([.. projectIds.Distinct()], count => Coin.FromRanking(count, ReachableCap(cap, count)));

    internal bool Includes(ProjectId projectId) => Array.Exists(_shares, share => share.ProjectId == projectId);

    internal bool HasSameSharesAs(IEnumerable<Share> other) => _shares.ToHashSet().SetEquals(other);

    /// <summary>Without the projects that the budget does not have, or that were withdrawn.</summary>
    internal BallotDraft OnlyRunningIn(Budget budget)
    {
        return new(_shares.Where(IsRunning));

        bool IsRunning(Share share) =>
            budget.Projects.Exists(project => project.Id == share.ProjectId && !project.IsWithdrawn);
    }

    /// <summary>
    /// The draft after she has ticked exactly these projects. An equal split stays equal. A split of her own keeps its
    /// proportions, and each newcomer gets an average share.
    /// </summary>
    internal BallotDraft WithTicks(IEnumerable<ProjectId> ticked, int cap)
    {
        var ticks = ticked.Distinct().Take(MostProjects).ToList();
        var kept = Array.FindAll(_shares, share => ticks.Contains(share.ProjectId));
        if (kept.Length == Count && kept.Length == ticks.Count)
        {
            return this;
        }

        var added = ticks.Except(ProjectIds).ToList();
        ProjectId[] projectIds = [.. kept.Select(share => share.ProjectId), .. added];
        if (kept.Length == 0 || IsSplitEqually)
        {
            return Divide(projectIds, Coin.Equal);
        }

        // Every weight is multiplied by the number of kept shares, so that their average is a whole number.
        var average = kept.Sum(share => share.Cents);
        long[] weights = [.. kept.Select(share => share.Cents * kept.Length), .. added.Select(_ => average)];
        return Divide(projectIds, count => Coin.Scale(weights, ReachableCap(cap, count)));
    }

    internal BallotDraft SplitEqually() => Divide([.. ProjectIds], Coin.Equal);

    /// <summary>
    /// Exactly one coin, in the same proportions. It may pass the election's cap, which is checked afterwards.
    /// </summary>
    internal BallotDraft ScaledToCoin()
    {
        long[] weights = [.. _shares.Select(share => share.Cents)];
        return Divide([.. ProjectIds], _ => Coin.Scale(weights));
    }

    /// <summary>What would be stored. Ticks ignore the cents that the draft carries.</summary>
    internal BallotDraft AsBallot(BallotLimits limits) =>
        limits.IsTicks ? new(ProjectIds.Select(id => new Share(id, 1))) : ScaledToCoin();

    /// <summary>A list that is still too short for the cap is split as evenly as it can be.</summary>
    private static int ReachableCap(int cap, int count) => Math.Max(cap, (WholeCoin + count - 1) / count);

    /// <summary>Divides the coin, or gives a cent each if there are more projects than cents.</summary>
    private static BallotDraft Divide(ProjectId[] projectIds, Func<int, int[]> centsForCount)
    {
        if (projectIds.Length is 0 or > WholeCoin)
        {
            return new(projectIds.Select(id => new Share(id, 1)));
        }

        return new(projectIds.Zip(centsForCount(projectIds.Length), (id, cents) => new Share(id, cents)));
    }

    /// <summary>Null stands for each entry that is damaged.</summary>
    private static IEnumerable<Share?> ParseShares(string? text) =>
        (text ?? "").Split('.', StringSplitOptions.RemoveEmptyEntries).Select(ParseShare);

    private static Share? ParseShare(string entry)
    {
        if (entry.Split('_') is not [var idText, var centsText])
        {
            return null;
        }

        var projectId = ProjectId.Read(idText);
        var cents = WholeNumber.Parse(centsText);
        return projectId is null || cents is null ? null : new Share(projectId.Value, cents.Value);
    }
}
