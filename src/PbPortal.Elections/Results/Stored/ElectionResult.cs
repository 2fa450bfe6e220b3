namespace PbPortal.Elections.Results;

/// <summary>
/// A result as it is stored: see <see cref="ResultFormat"/> before changing it or a type in it. Budgets and projects
/// are named by their place in the election's lists, which opening freezes, and money is in hundredths.
/// </summary>
/// <param name="Fingerprint">The SHA-256 of the record's manifest.</param>
/// <param name="Voters">
/// The people who voted on at least one budget. Null for several imported files, whose voters may overlap.
/// </param>
/// <param name="Budgets">One for each of the election's budgets.</param>
public sealed record ElectionResult(string Fingerprint, int? Voters, IReadOnlyList<BudgetResult> Budgets);
