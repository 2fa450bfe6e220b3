using System.Globalization;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Coins;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Voting;

/// <summary>
/// A ballot in the making: different projects in the voter's own order, each with 1 to 100 cents, which need not total
/// 100. It lives in her cookies and forms, as text such as <c>12_40.7_60</c>. Immutable.
/// </summary>
public sealed class Draft
{
    /// <summary>
    /// Twice what a ballot may name, so that she can trim a long list, and little enough for one cookie.
    /// </summary>
    internal const int MostProjects = 200;

    private const int Whole = Elections.Casting.Shares.Coin;

    private readonly Share[] _shares;

    internal Draft(IEnumerable<Share> shares) =>
        _shares = [
            .. shares
                .DistinctBy(share => share.ProjectId)
                .Take(MostProjects)
                .Select(share => share with { Cents = Math.Clamp(share.Cents, 1, Whole) }),
        ];

    internal static Draft Empty { get; } = new([]);

    internal IReadOnlyList<Share> Shares => _shares;

    internal int Count => _shares.Length;

    internal int Total => _shares.Sum(share => share.Cents);

    internal IEnumerable<int> Projects => _shares.Select(share => share.ProjectId);

    internal string Text =>
        string.Join('.', _shares.Select(share => FormattableString.Invariant($"{share.ProjectId}_{share.Cents}")));

    /// <summary>Keeps whatever can be read.</summary>
    internal static Draft Read(string? text) => new(Entries(text).OfType<Share>());

    /// <summary>
    /// The shares just as they were sent, for the server's checks to judge. Null if the text is damaged.
    /// </summary>
    internal static Share[]? ReadExactly(string? text) =>
        Entries(text).ToList() is var entries && !entries.Contains(null) ? [.. entries.OfType<Share>()] : null;

    internal static IEnumerable<int> ReadIds(IEnumerable<string?> ids) => ids.Select(Number).OfType<int>();

    internal static int? Number(string? text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>The projects in this order, with the cents of their places.</summary>
    internal static Draft Ranking(IEnumerable<int> projects, int cap) =>
        Build([.. projects.Distinct()], count => Coin.FromRanking(count, Possible(cap, count)));

    internal bool Names(int projectId) => Array.Exists(_shares, share => share.ProjectId == projectId);

    internal bool HasSameSharesAs(IEnumerable<Share> other) => _shares.ToHashSet().SetEquals(other);

    /// <summary>Without the projects that the budget does not have, or that were withdrawn.</summary>
    internal Draft RunningIn(Budget budget) =>
        new(
            _shares.Where(share =>
                budget.Projects.Exists(project => project.Id == share.ProjectId && !project.IsWithdrawn)
            )
        );

    /// <summary>
    /// The draft after she has ticked exactly these projects. An equal split stays equal. A split of her own keeps its
    /// proportions, and each newcomer gets an average share.
    /// </summary>
    internal Draft WithTicks(IEnumerable<int> ticked, int cap)
    {
        var ticks = ticked.Distinct().Take(MostProjects).ToList();
        var kept = Array.FindAll(_shares, share => ticks.Contains(share.ProjectId));
        if (kept.Length == Count && kept.Length == ticks.Count)
        {
            return this;
        }

        var added = ticks.Except(Projects).ToList();
        var wasEqual = kept.Length == 0 || _shares.Max(share => share.Cents) - _shares.Min(share => share.Cents) <= 1;
        long[] weights =
        [
            .. kept.Select(share => share.Cents * kept.Length),
            .. added.Select(_ => kept.Sum(share => share.Cents)),
        ];
        return Build([.. kept.Select(share => share.ProjectId), .. added], count =>
            wasEqual ? Coin.Equal(count) : Coin.Scale(weights, Possible(cap, count))
        );
    }

    internal Draft SplitEqually() => Build([.. Projects], Coin.Equal);

    /// <summary>
    /// Exactly one coin, in the same proportions. It may pass the election's cap, which is checked afterwards.
    /// </summary>
    internal Draft Scaled() => Build([.. Projects], _ => Coin.Scale([.. _shares.Select(share => (long)share.Cents)]));

    /// <summary>A list that is still too short for the cap is split as evenly as it can be.</summary>
    private static int Possible(int cap, int count) => Math.Max(cap, (Whole + count - 1) / count);

    private static Draft Build(int[] projects, Func<int, int[]> cents) =>
        new(
            projects.Length is 0 or > Whole
                ? projects.Select(id => new Share(id, 1))
                : projects.Zip(cents(projects.Length), (id, share) => new Share(id, share))
        );

    private static IEnumerable<Share?> Entries(string? text) =>
        (text ?? "")
            .Split('.', StringSplitOptions.RemoveEmptyEntries)
            .Select(entry =>
                entry.Split('_') is [var id, var cents] && (Number(id), Number(cents)) is ({ } project, { } share)
                    ? new Share(project, share)
                    : (Share?)null
            );
}
