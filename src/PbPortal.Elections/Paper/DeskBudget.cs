using PbPortal.Elections.Model;

namespace PbPortal.Elections.Paper;

/// <summary>
/// One of a voter's budgets, and how she has voted on it: <see cref="Channels.None"/> if she has not.
/// </summary>
public sealed record DeskBudget(Budget Budget, Channels Voted);
