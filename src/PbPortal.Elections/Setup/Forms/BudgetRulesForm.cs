using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>A budget's own ballot and minimums, as typed. What is blank follows the election.</summary>
public sealed class BudgetRulesForm
{
    public BallotKind? BallotKind { get; set; }

    public string? MinProjects { get; set; }

    public string? MaxProjects { get; set; }

    public string? MaxCents { get; set; }

    public string? MaxCost { get; set; }

    public string? MinSupporters { get; set; }

    public string? MinPoints { get; set; }

    internal bool IsBlank =>
        BallotKind is null
        && string.IsNullOrWhiteSpace($"{MinProjects}{MaxProjects}{MaxCents}{MaxCost}{MinSupporters}{MinPoints}");

    internal static BudgetRulesForm Of(Budget budget) =>
        new()
        {
            BallotKind = budget.BallotKind,
            MinProjects = FieldReader.Typed(budget.MinProjects),
            MaxProjects = FieldReader.Typed(budget.MaxProjects),
            MaxCents = FieldReader.Typed(budget.MaxCents),
            MaxCost = budget.MaxCost is { } cap ? FieldReader.Typed(cap) : "",
            MinSupporters = FieldReader.Typed(budget.MinSupporters),
            MinPoints = FieldReader.Typed(budget.MinPoints),
        };

    /// <summary>Why no ballot can keep these limits.</summary>
    internal static IEnumerable<string> Contradictions(BallotLimits limits)
    {
        if (limits.MinProjects > limits.MaxProjects)
        {
            yield return $"No ballot can name at least {limits.MinProjects} projects and at most {limits.MaxProjects}.";
        }

        if (limits.MaxProjects * limits.MaxCents < Coin.Cents)
        {
            yield return $"A ballot of at most {limits.MaxProjects} projects with at most {limits.MaxCents} cents each "
                + "cannot use the whole coin of 100 cents. Raise one of the two.";
        }
    }

    internal void Write(Election election, Budget budget, FieldReader reader)
    {
        var problemsBefore = reader.Outcome.Problems.Count;
        reader.Require(Enum.IsDefined(BallotKind ?? default), "Ballot: choose a coin or ticks.");
        budget.BallotKind = BallotKind;
        budget.MinProjects = reader.OptionalNumber("Fewest projects", MinProjects, 1, Coin.Cents);
        budget.MaxProjects = reader.OptionalNumber("Most projects", MaxProjects, 1, Coin.Cents);
        budget.MaxCents = reader.OptionalNumber("Most cents for one project", MaxCents, 1, Coin.Cents);
        budget.MinSupporters = reader.OptionalNumber(
            "Supporters that a project needs",
            MinSupporters,
            0,
            ElectionForm.MostSupporters
        );
        budget.MinPoints = reader.OptionalNumber("Points that a project needs", MinPoints, 0, int.MaxValue);
        budget.MaxCost = string.IsNullOrWhiteSpace(MaxCost)
            ? null
            : reader.Money("Most that a voter's choices may cost", MaxCost, election.Currency);
        if (reader.Outcome.Problems.Count == problemsBefore)
        {
            reader.Require(budget.MaxCost != 0, "Most that a voter's choices may cost: leave it empty for no cap.");
            foreach (var contradiction in Contradictions(BallotLimits.AsSet(election, budget)))
            {
                reader.Refuse(contradiction);
            }
        }
    }
}
