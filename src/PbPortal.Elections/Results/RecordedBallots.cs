using System.Collections.ObjectModel;
using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>A budget's ballots as the record has them. Texts are in the main language.</summary>
internal static class RecordedBallots
{
    /// <summary>
    /// The budget as a Pabulib file that <c>pbportal count</c> counts to the published result. An imported file keeps
    /// its own META and columns.
    /// </summary>
    public static PbFile FileOf(Election election, Town town, Budget budget, BudgetBallots ballots, Transcript count)
    {
        var imported = ballots.Source;
        var limits = BallotLimits.AsSet(election, budget);
        var meta = imported is null ? MetaOf(election, budget, limits) : PbMeta.InWholePoints(imported);
        AddRequired(meta, election, town, budget);
        PbMeta.SetRule(meta, count);

        var ids = RecordLayout.IdsInBallots(budget.Projects.ConvertAll(project => project.Code));
        var projects = budget.Projects.Select(
            (project, place) => ProjectOf(project, ids[place], count.Funded.Contains(place), imported?.Projects[place])
        );
        var voteType = imported?.VoteType ?? (limits.IsTicks ? VoteType.Approval : VoteType.Cumulative);
        return new PbFile(meta, voteType, budget.Amount, projects.ToArray(), ballots.Box);
    }

    /// <summary>
    /// A recorded file as Pabulib takes it. A record never changes, so it may lack the town's country, or have been
    /// written when rules still went by their names in the portal.
    /// </summary>
    public static PbFile ForPabulib(PbFile recorded, PublishedBudget published, Town town)
    {
        var meta = new Dictionary<string, string>(recorded.Meta);
        if (!published.Election.IsImported && town.Country is not null)
        {
            meta.Remove("country");
        }

        AddRequired(meta, published.Election, town, published.Budget);
        if (!PbFields.Rules.Contains(meta["rule"]))
        {
            meta.Remove("rule");
            PbMeta.SetRule(meta, published.Result.Details!.Transcript);
        }

        return PbSubmission.Of(recorded with { Meta = meta });
    }

    private static PbProject ProjectOf(Project project, string id, bool isFunded, PbProject? imported) =>
        new(id, project.Cost, project.Name.Main, project.Description.Main, imported?.Category ?? project.Category.Main)
        {
            Other = new Dictionary<string, string>(imported?.Other ?? ReadOnlyDictionary<string, string>.Empty)
            {
                ["selected"] = isFunded ? "1" : "0",
                ["withdrawn"] = project.IsWithdrawn ? "1" : "",
                ["rival_group"] = project.RivalGroup ?? "",
            },
        };

    /// <summary>The least that a ballot had to name is left out, since withdrawals can ease it.</summary>
    private static Dictionary<string, string> MetaOf(Election election, Budget budget, BallotLimits limits)
    {
        var wholeCoin = limits.IsTicks ? "" : Text(Coin.Cents);
        return new()
        {
            ["subunit"] = election.Budgets.Count > 1 ? budget.Name.Main : "",
            ["district"] = budget.District ?? "",
            ["max_length"] = limits.MaxProjects < budget.Projects.Count ? Text(limits.MaxProjects) : "",
            ["max_sum_cost"] = limits.MaxCost is { } cap ? PbWriter.Money(cap) : "",
            ["min_sum_points"] = wholeCoin,
            ["max_sum_points"] = wholeCoin,
            ["language"] = election.Languages.Count > 0 ? election.Languages[0] : "",
            ["currency"] = election.Currency,
        };
    }

    /// <summary>What Pabulib requires and an imported file does not say itself.</summary>
    private static void AddRequired(Dictionary<string, string> meta, Election election, Town town, Budget budget)
    {
        var end = election.ClosedAt ?? election.ClosesAt;
        var firstDay = election.DayOf(election.OpensAt);
        var lastDay = election.DayOf(end.AddTicks(-1));
        Fill("description", election.Title.Main);
        Fill("unit", town.Name);
        Fill("instance", election.Slug);
        Fill("date_begin", PbMeta.Date(firstDay < lastDay ? firstDay : lastDay));
        Fill("date_end", PbMeta.Date(lastDay));

        // "Worldwide" is Pabulib's word for no country in particular.
        Fill("country", town.Country is { } code ? Countries.ForPabulib(code) : "Worldwide");
        if (budget.Projects.Sum(project => project.Cost) <= budget.Amount)
        {
            meta["fully_funded"] = "1";
        }

        void Fill(string key, string value)
        {
            if (meta.GetValueOrDefault(key, "") is "" or "unknown")
            {
                meta[key] = value;
            }
        }
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
}
