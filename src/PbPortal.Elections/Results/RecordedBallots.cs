using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>A budget's ballots as the record has them. Texts are in the main language.</summary>
internal static class RecordedBallots
{
    /// <summary>The budget as a Pabulib file that <c>pbportal count</c> counts to the published result.</summary>
    public static PbFile FileOf(
        Election election,
        string town,
        Budget budget,
        BudgetBallots ballots,
        IReadOnlyList<int> funded
    )
    {
        var imported = ballots.Source;
        var meta = imported is null ? MetaOf(election, town, budget) : new Dictionary<string, string>(imported.Meta);
        meta["rule"] = election.Rule.Name();

        var ids = RecordLayout.IdsInBallots(budget.Projects.ConvertAll(project => project.Code));
        var projects = budget.Projects.Select(
            (project, place) => ProjectOf(project, ids[place], funded.Contains(place))
        );
        var voteType = imported?.VoteType ?? VoteType.Cumulative;
        return new PbFile(meta, voteType, budget.Amount, projects.ToArray(), ballots.Box);
    }

    private static PbProject ProjectOf(Project project, string id, bool isFunded) =>
        new(id, project.Cost, project.Name.Main, project.Description.Main, project.Category.Main)
        {
            Other = new Dictionary<string, string>
            {
                ["selected"] = isFunded ? "1" : "0",
                ["withdrawn"] = project.IsWithdrawn ? "1" : "",
                ["rival_group"] = project.RivalGroup ?? "",
            },
        };

    private static Dictionary<string, string> MetaOf(Election election, string town, Budget budget)
    {
        var firstDay = election.DayOf(election.OpensAt);
        var end = election.ClosedAt ?? election.ClosesAt;
        var lastDay = election.DayOf(end.AddTicks(-1));
        var rule = election.Rule.Name();
        var meta = PbMeta.Required(election.Title.Main, country: null, town, election.Slug, rule, firstDay, lastDay);
        meta["subunit"] = election.Budgets.Count > 1 ? budget.Name.Main : "";
        meta["district"] = budget.District ?? "";
        meta["currency"] = election.Currency;
        meta["language"] = election.Languages.Count > 0 ? election.Languages[0] : "";

        var wholeCoin = Coin.Cents.ToString(CultureInfo.InvariantCulture);
        meta["max_sum_points"] = wholeCoin;
        meta["min_sum_points"] = wholeCoin;
        return meta;
    }
}
