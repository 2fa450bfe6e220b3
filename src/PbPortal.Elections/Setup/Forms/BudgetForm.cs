using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>A budget, as typed.</summary>
public sealed class BudgetForm : MendingForm
{
    internal const int MostBudgets = 200;
    private const int LongestName = 200;

    /// <summary>Null for a new budget.</summary>
    public int? Id { get; set; }

    public int Revision { get; set; }

    public LocalText Name { get; set; } = LocalText.Empty;

    public string? Amount { get; set; }

    public string? District { get; set; }

    public string? ExpectedVoters { get; set; }

    public BudgetRulesForm Rules { get; set; } = new();

    internal static BudgetForm Of(Budget budget) =>
        new()
        {
            Id = budget.Id,
            Revision = budget.Revision,
            Name = budget.Name,
            Amount = FieldReader.Typed(budget.Amount),
            District = budget.District,
            ExpectedVoters = FieldReader.Typed(budget.ExpectedVoters),
            Rules = BudgetRulesForm.Of(budget),
        };

    /// <summary>Adds a budget after the others.</summary>
    internal static Budget Append(Election election, Budget budget, FieldReader reader)
    {
        reader.Require(election.Budgets.Count < MostBudgets, $"An election can have at most {MostBudgets} budgets.");
        budget.Position = election.Budgets.Select(other => other.Position + 1).DefaultIfEmpty().Max();
        election.Budgets.Add(budget);
        return budget;
    }

    internal static void CheckNameIsFree(Election election, Budget budget, FieldReader reader)
    {
        var name = budget.Name.Main;
        var isTaken = election.Budgets.Exists(other =>
            other != budget && Districts.Comparer.Equals(other.Name.Main, name)
        );
        reader.Require(!isTaken, $"There is already a budget named \"{name}\".");
    }

    internal void Write(Election election, Budget budget, FieldReader reader)
    {
        budget.Name = reader.Text("Budget name", Name, election.Languages, LongestName, required: true);
        CheckNameIsFree(election, budget, reader);

        var problemsBefore = reader.Outcome.Problems.Count;
        budget.Amount = reader.Money("Amount", Amount, election.Currency);
        var isAmountRead = reader.Outcome.Problems.Count == problemsBefore;
        if (isAmountRead)
        {
            reader.Require(budget.Amount > 0, "Amount: it must be more than zero.");
        }

        // A district that another budget has already keeps that spelling.
        var district = reader.Line("District", District, LongestName);
        var ofSameDistrict = election.Budgets.Find(other =>
            other != budget && Districts.Comparer.Equals(other.District, district)
        );
        budget.District = ofSameDistrict?.District ?? district;

        budget.ExpectedVoters = reader.OptionalNumber("Expected voters", ExpectedVoters, 1, CountLimits.Ballots);
        Rules.Write(election, budget, reader);
    }
}
