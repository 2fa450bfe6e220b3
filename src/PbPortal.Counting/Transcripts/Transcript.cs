namespace PbPortal.Counting;

/// <summary>
/// All that a count decided, and why, as plain data with no row for any voter. It survives a JSON round trip bit for
/// bit. Money is in hundredths of the currency unit. Projects and rounds are named by their place in the lists here,
/// from 0.
/// </summary>
public sealed record Transcript
{
    /// <summary>The <see cref="Counter.Version"/> that counted.</summary>
    public required string Engine { get; init; }

    /// <summary>The rule and its options.</summary>
    public required CountOptions Options { get; init; }

    /// <summary>The amount to spend.</summary>
    public required long Budget { get; init; }

    /// <summary>The number of ballots counted.</summary>
    public required int Ballots { get; init; }

    /// <summary>The number of ballots not counted, because they were blank or marked only struck projects.</summary>
    public required int SetAside { get; init; }

    /// <summary>
    /// What each voter started with: the budget over the ballots. Under <see cref="Rule.Mes"/> it is the purse
    /// of the recount that stood, so all purses together may exceed the budget.
    /// </summary>
    public required double Purse { get; init; }

    /// <summary>Every project of the contest, with what became of it.</summary>
    public required IReadOnlyList<ProjectResult> Projects { get; init; }

    /// <summary>The steps of the count, in order.</summary>
    public required IReadOnlyList<Round> Rounds { get; init; }

    /// <summary>
    /// The number of rounds before the remainder phase. The greedy rules and <see cref="Rule.Snw"/> have no such phase.
    /// </summary>
    public required int MainRounds { get; init; }

    /// <summary>The funded projects, in the order of funding.</summary>
    public required IReadOnlyList<int> Funded { get; init; }

    /// <summary>The cost of the funded projects.</summary>
    public required long Spent { get; init; }

    /// <summary>The ids of the funded projects, in the order of funding.</summary>
    public string[] FundedIds()
    {
        var ids = new string[Funded.Count];
        for (var i = 0; i < ids.Length; i++)
        {
            ids[i] = Projects[Funded[i]].Id;
        }

        return ids;
    }
}
