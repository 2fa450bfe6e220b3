namespace PbPortal.Counting;

/// <summary>
/// One step of a count. Money is in hundredths. The books balance: <see cref="Held"/> falls by <see cref="Paid"/> and
/// <see cref="Exhausted"/>, and <see cref="Left"/> by <see cref="Paid"/> and <see cref="FromRemainder"/>, up to the
/// count's tolerance.
/// </summary>
public sealed record Round
{
    /// <summary>The project in hand.</summary>
    public required int Project { get; init; }

    /// <summary>What was done with it.</summary>
    public required StepKind Kind { get; init; }

    /// <summary>The projects that were running when the round began, in list order.</summary>
    public required IReadOnlyList<int> Running { get; init; }

    /// <summary>The support of each of <see cref="Running"/> when the round began.</summary>
    public required IReadOnlyList<double> Support { get; init; }

    /// <summary>The reach of each of <see cref="Running"/> when the round began.</summary>
    public required IReadOnlyList<double> Reach { get; init; }

    /// <summary>
    /// What fixes each supporter's payment: γ, λ or μ for <see cref="StepKind.Support"/>, as
    /// <see cref="CountOptions.Excess"/> says, t for <see cref="StepKind.Transfers"/>, and ρ for
    /// <see cref="StepKind.EqualShares"/>. Otherwise null.
    /// </summary>
    public double? Factor { get; init; }

    /// <summary>
    /// For <see cref="StepKind.Support"/>: the fraction of her purse that a supporter with no other running project
    /// paid.
    /// </summary>
    public double? LoneFactor { get; init; }

    /// <summary>What the project's supporters paid from their purses.</summary>
    public required double Paid { get; init; }

    /// <summary>The part of the cost that no purse was charged for, which came out of the budget left.</summary>
    public required double FromRemainder { get; init; }

    /// <summary>What was left in the purses of the voters who lost their last running project in this round.</summary>
    public required double Exhausted { get; init; }

    /// <summary>What the voters who are not exhausted hold after the round.</summary>
    public required double Held { get; init; }

    /// <summary>The budget left after the round.</summary>
    public required long Left { get; init; }

    /// <summary>The tie for this choice, if there was one.</summary>
    public Tie? Tie { get; init; }

    /// <summary>
    /// The rivals that the funding of this project ruled out. They stop running after it is paid for.
    /// </summary>
    public required IReadOnlyList<int> Excluded { get; init; }
}
