using System.Globalization;
using System.Text.Json;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>An election in the terms of its record. Texts are in the main language.</summary>
internal static class Recorded
{
    public static CountOptions Counting(this Election election) =>
        new(election.Rule, election.Remainder, election.Excess, election.MinSupporters);

    public static RecordedElection Rules(Election election) =>
        new(
            election.Slug,
            election.Title.Main,
            election.Currency,
            election.TimeZone,
            election.OpensAt.ToUniversalTime(),
            (election.ClosedAt ?? election.ClosesAt).ToUniversalTime(),
            election.IsImported,
            election.BallotsForAuditorsOnly,
            Counter.Version,
            election.Counting(),
            election.IsImported
                ? null
                : new RecordedLimits(election.MinProjects, election.MaxProjects, election.MaxCents),
            election.Budgets.ConvertAll(Rules)
        );

    public static RecordedBudget Rules(Budget budget) =>
        new(
            budget.Name.Main,
            budget.District,
            Units.Of(budget.Amount),
            budget.Projects.ConvertAll(project => new RecordedProject(
                project.Code,
                project.Name.Main,
                Units.Of(project.Cost),
                project.IsWithdrawn,
                project.RivalGroup
            ))
        );

    public static List<RecordedChange> Changes(Election election) =>
        election.Changes.ConvertAll(change =>
        {
            var place = election.Budgets.FindIndex(budget =>
                budget.Projects.Exists(project => project.Id == change.ProjectId)
            );
            return new RecordedChange(
                change.At.ToUniversalTime(),
                JsonNamingPolicy.CamelCase.ConvertName(change.Kind.ToString()),
                place < 0 ? null : place + 1,
                place < 0
                    ? null
                    : election.Budgets[place].Projects.First(project => project.Id == change.ProjectId).Code,
                change.Deadline?.ToUniversalTime(),
                change.Reason
            );
        });

    public static RecordedOutcome Outcome(Budget budget, BudgetResult result) =>
        new(
            result.Turnout,
            result.Count is null,
            [.. result.Funded.Select(place => budget.Projects[place].Code)],
            Units.Of(result.Spent)
        );

    /// <summary>The budget as a Pabulib file that <c>pbportal count</c> counts to the published result.</summary>
    public static PbFile File(
        Election election,
        string town,
        Budget budget,
        BudgetBallots ballots,
        IReadOnlyList<int> funded
    )
    {
        var meta = ballots.Source is { } source
            ? new Dictionary<string, string>(source.Meta)
            : Meta(election, town, budget);
        meta["rule"] = election.Rule.Name();
        var ids = RecordLayout.IdsInBallots(budget.Projects.ConvertAll(project => project.Code));
        PbProject[] projects =
        [
            .. budget.Projects.Select(
                (project, place) =>
                    new PbProject(
                        ids[place],
                        project.Cost,
                        project.Name.Main,
                        project.Description.Main,
                        project.Category.Main
                    )
                    {
                        Other = new Dictionary<string, string>
                        {
                            ["selected"] = funded.Contains(place) ? "1" : "0",
                            ["withdrawn"] = project.IsWithdrawn ? "1" : "",
                            ["rival_group"] = project.RivalGroup ?? "",
                        },
                    }
            ),
        ];
        return new PbFile(meta, ballots.Source?.VoteType ?? VoteType.Cumulative, budget.Amount, projects, ballots.Box);
    }

    private static Dictionary<string, string> Meta(Election election, string town, Budget budget)
    {
        var lastDay = election.DayOf((election.ClosedAt ?? election.ClosesAt).AddTicks(-1));
        var meta = PbMeta.Required(
            election.Title.Main,
            country: null,
            town,
            election.Slug,
            election.Rule.Name(),
            election.DayOf(election.OpensAt),
            lastDay
        );
        meta["subunit"] = election.Budgets.Count > 1 ? budget.Name.Main : "";
        meta["district"] = budget.District ?? "";
        meta["currency"] = election.Currency;
        meta["language"] = election.Languages.FirstOrDefault() ?? "";
        meta["min_sum_points"] = meta["max_sum_points"] = Shares.Coin.ToString(CultureInfo.InvariantCulture);
        return meta;
    }
}
