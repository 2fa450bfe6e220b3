using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Electorate;

namespace PbPortal.Elections.Paper;

public sealed record DeskVoter(VoterCard Card, IReadOnlyList<DeskBudget> Budgets);
