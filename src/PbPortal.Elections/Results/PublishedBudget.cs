using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Results;

/// <summary>One budget of a <see cref="PublishedElection"/>. Projects are named by their place.</summary>
/// <param name="Election">Its election.</param>
/// <param name="Number">Which of the election's budgets it is.</param>
/// <param name="Result">What was stored.</param>
/// <param name="Comparisons">The other rules that have been counted so far.</param>
public sealed record PublishedBudget(
    Election Election,
    BudgetNumber Number,
    BudgetResult Result,
    IReadOnlyList<Comparison> Comparisons
)
{
    public Budget Budget => Election.Budgets[Number.Place];

    public IReadOnlyList<Project> Projects => Budget.Projects;

    public long Left => Budget.Amount - Result.Spent;

    /// <summary>Its ballots can be downloaded by anyone.</summary>
    public bool HasPublicBallots => Result.Details is not null && !Election.BallotsForAuditorsOnly;

    /// <summary>Its voters ticked projects here, and never saw a coin.</summary>
    public bool HadTicks => !Election.IsImported && Election.HasTicks(Budget);

    /// <summary>Of the winners that an imported file names. Null until it is worked out.</summary>
    public Appraisal? AppraisalOfOriginal => Appraisals.GetValueOrDefault(Appraisal.OfOriginal);

    internal IReadOnlyDictionary<string, Appraisal> Appraisals { private get; init; } =
        new Dictionary<string, Appraisal>();

    /// <summary>Null until it is worked out, shortly after the rule's count.</summary>
    public Appraisal? AppraisalUnder(Rule rule) => Appraisals.GetValueOrDefault(rule.Name());

    /// <summary>Only where the details are published.</summary>
    public double MoneyOnChoices(IReadOnlyList<int> funded) => Result.Details!.Transcript.MoneyOnChoices(funded);

    public bool IsFunded(int place) => Result.Funded.Contains(place);

    /// <summary>Why a project won or lost, or null if too few voted for that to be published.</summary>
    public Explanation? Explain(int place) =>
        Result.Details is { } count ? new Explainer(count.Transcript, count.Analysis).Explain(place) : null;

    /// <summary>The unfunded project with the most supporters, of those that took part.</summary>
    public int? MostPopularLoser() =>
        Unfunded().Where(LostWithSupporters).Select(place => (int?)place).FirstOrDefault();

    /// <summary>The places of the other projects, most supporters first where that is published.</summary>
    public IEnumerable<int> Unfunded() =>
        Enumerable
            .Range(0, Projects.Count)
            .Except(Result.Funded)
            .OrderByDescending(place => Result.Details?.Transcript.Projects[place].Supporters);

    /// <summary>
    /// The outcome under any rule, the election's own included. Null while it is still to be counted, or if too few
    /// voted.
    /// </summary>
    public Comparison? ResultUnder(Rule rule)
    {
        var count = Result.Details;
        if (count is null || rule != count.Transcript.Options.Rule)
        {
            return Comparisons.FirstOrDefault(comparison => comparison.Rule == rule);
        }

        var actual = new MeasuredWinners(Result.Funded, Result.Spent, count.Analysis.Metrics, count.Proportionality);
        return new Comparison(rule, actual, Refusal: null);
    }

    private bool LostWithSupporters(int place)
    {
        if (Result.Details is null)
        {
            return false;
        }

        var project = Result.Details.Transcript.Projects[place];
        var tookPartAndLost = project.Fate is Fate.DidNotFit or Fate.Eliminated or Fate.LostToRival or Fate.NotReached;
        return tookPartAndLost && project.Supporters > 0;
    }
}
