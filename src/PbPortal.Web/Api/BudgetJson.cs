using System.ComponentModel;
using PbPortal.Formats.Record;

namespace PbPortal.Web.Api;

internal sealed record BudgetJson(
    [property: Description("Its place in the election, from 1.")] int Number,
    string Name,
    string? District,
    decimal Amount
)
{
    public static BudgetJson Of(Budget budget, int number) =>
        new(number, budget.Name.Main, budget.District, Units.Of(budget.Amount));
}
