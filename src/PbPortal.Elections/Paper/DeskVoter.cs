using PbPortal.Elections.Electorate;

namespace PbPortal.Elections.Paper;

/// <summary>A voter whom the clerk has found, and the budgets that she may vote on.</summary>
public sealed record DeskVoter(VoterSummary Card, IReadOnlyList<DeskBudget> Budgets);
