using PbPortal.Counting;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Pabulib;

/// <summary>One budget as a Pabulib file holds it. Voter ids and demographics are not kept.</summary>
/// <param name="Meta">The META table, with keys in lower case.</param>
/// <param name="VoteType">The kind of ballot that voters were given.</param>
/// <param name="Budget">In hundredths.</param>
/// <param name="Projects">In the order of the file, which is how the ballots refer to them.</param>
/// <param name="Ballots">The ballots, merged.</param>
internal sealed record PbFile(
    IReadOnlyDictionary<string, string> Meta,
    VoteType VoteType,
    long Budget,
    IReadOnlyList<PbProject> Projects,
    BallotBox Ballots
)
{
    /// <summary>What was odd about the file but did not stop it from being read.</summary>
    public IReadOnlyList<PbNote> Warnings { get; init; } = [];

    /// <summary>Those that META names or that stand beside an amount. A sound file has one at most.</summary>
    public IEnumerable<string> NamedCurrencies =>
        CurrenciesOfAmounts.Prepend(CurrencyInMeta()).OfType<string>().Distinct();

    /// <summary>What the file's points were multiplied by, to make them whole.</summary>
    public int PointsScale { get; init; } = 1;

    public IReadOnlyList<string> CurrenciesOfAmounts { get; init; } = [];

    /// <summary>
    /// The input of a count. Two columns of our own are heeded: <c>withdrawn</c>, if it is 1, and <c>rival_group</c>.
    /// </summary>
    public Contest ToContest() => new(Budget, Projects.Select(ToCandidate), Ballots);

    /// <summary>With a minimum of points as the file writes them, brought to the scale of the ballots.</summary>
    public CountOptions InItsPoints(CountOptions options) =>
        options with
        {
            MinimumPoints = int.CreateSaturating((long)options.MinimumPoints * PointsScale),
        };

    private string? CurrencyInMeta()
    {
        // A code of three letters may be a currency that has gone, or a town's own.
        var written = Meta.GetValueOrDefault("currency", "");
        var isCode = written.Length == 3 && written.All(char.IsAsciiLetter);
        return Currencies.Of(written.TrimEnd('.')) ?? (isCode ? written.ToUpperInvariant() : null);
    }

    private static Candidate ToCandidate(PbProject project) =>
        new(
            project.Id,
            project.Cost,
            project.Other.GetValueOrDefault("withdrawn") == "1",
            project.Other.GetValueOrDefault("rival_group")
        );
}
