using System.ComponentModel;
using PbPortal.Counting;
using PbPortal.Elections.Results;
using PbPortal.Formats.Record;

namespace PbPortal.Web.Api;

internal sealed record BudgetJson(
    [property: Description("Its place in the election, from 1.")] int Number,
    string Name,
    string? District,
    decimal Amount,
    [property: Description("The election's options, with this budget's own minimums.")] CountOptions Counting,
    [property: Description("coin or ticks. Null for an import.")] string? Ballot,
    [property: Description("As the organiser set them. Null for an import.")] RecordedLimits? Limits
)
{
    public static BudgetJson Of(Election election, Budget budget, int number) =>
        new(
            number,
            budget.Name.Main,
            budget.District,
            Units.Of(budget.Amount),
            election.CountOptions(budget),
            election.IsImported ? null : BallotLimits.AsSet(election, budget).Kind.ToString().ToLowerInvariant(),
            RecordParts.LimitsOf(election, budget)
        );
}
