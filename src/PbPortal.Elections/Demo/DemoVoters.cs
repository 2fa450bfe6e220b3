using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Demo;

/// <summary>
/// Invented voters who get codes and cast through the real intake, day by day. Their choices are the same in every
/// demo.
/// </summary>
internal sealed class DemoVoters : TimeProvider
{
    private const double PullOfOwnInterest = 9;

    private static readonly (string District, int Admitted, int Voting)[] Electorate =
    [
        ("Northfield", 2300, 940),
        ("Riverside", 2100, 1060),
    ];

    private static readonly (string Category, double Share)[] Interests =
    [
        (DemoProject.Sport, 36),
        (DemoProject.Green, 17),
        (DemoProject.Children, 14),
        (DemoProject.Streets, 13),
        (DemoProject.Care, 11),
        (DemoProject.Culture, 9),
    ];

    private readonly Dictionary<string, double> _appeal = LastYear.Ideas.ToDictionary(
        idea => idea.Name,
        idea => idea.Appeal
    );

    /// <summary>Every invented ballot depends on the order of the draws from this.</summary>
    private readonly Random _random = new(2020);
    private DateTimeOffset _now;

    /// <summary>The day on which they are voting.</summary>
    public override DateTimeOffset GetUtcNow() => _now;

    public async Task VoteAsync(IServiceProvider services, Election election, int days)
    {
        var codes = services.GetRequiredService<AccessCodes>();
        var ballots = new List<PlannedBallot>();
        foreach (var (district, admitted, voting) in Electorate)
        {
            var issued = await codes.IssueAsync(Actor.System, election.Id, admitted, district);
            foreach (var code in issued.Value.Take(voting))
            {
                ballots.AddRange(BallotsOf(code.Voter, election, days));
            }
        }

        // An intake of their own takes its time from this object, so each ballot is cast on its invented day.
        using var intake = ActivatorUtilities.CreateInstance<BallotIntake>(services, (TimeProvider)this);
        foreach (var day in ballots.GroupBy(ballot => ballot.Day, ballot => ballot.Request))
        {
            _now = election.OpensAt.AddDays(day.Key).AddHours(12);
            await Task.WhenAll(day.Select(request => CastAsync(intake, request)));
        }
    }

    private static async Task CastAsync(BallotIntake intake, CastRequest request)
    {
        CastStatus status;
        do
        {
            status = await intake.CastAsync(request);
        } while (status == CastStatus.Busy);

        if (status != CastStatus.Cast)
        {
            throw new InvalidOperationException($"A ballot of the demo was refused: {status}.");
        }
    }

    private List<PlannedBallot> BallotsOf(Voter voter, Election election, int days)
    {
        // Most people vote in the first days or the last.
        var day = Draw(Enumerable.Range(0, days), day => 1 + (5.0 / (1 + day)) + (4.0 / (days - day)));
        var interest = Draw(Interests, interest => interest.Share).Category;
        var pass = VoterPass.For(voter, Channels.AccessCode);
        var receiptCode = ReceiptCode.New();
        var ballots = new List<PlannedBallot>();
        foreach (var budget in election.Budgets.Where(voter.MayVoteOn))
        {
            // One voter in ten leaves out her district's budget.
            var isLeftOut = budget.District is not null && _random.Next(10) == 0;
            if (!isLeftOut)
            {
                var request = new CastRequest(election.Id, budget.Id, pass, receiptCode, 0, Choose(budget, interest));
                ballots.Add(new PlannedBallot(day, request));
            }
        }

        return ballots;
    }

    private Share[] Choose(Budget budget, string interest)
    {
        var draws = _random.Next(2, 3 + (budget.Projects.Count / 4));
        var chosen = Enumerable.Range(0, draws).Select(_ => Draw(budget.Projects, Liking)).Distinct().ToList();
        var cents = Coin.Scale([.. chosen.Select(DrawPoints)]);
        return [.. chosen.Zip(cents, (project, share) => new Share(project.Id, share))];

        bool IsOfInterest(Project project) => project.Category.Main == interest;

        double Liking(Project project) => _appeal[project.Name.Main] * (IsOfInterest(project) ? PullOfOwnInterest : 1);

        long DrawPoints(Project project) => (long)_random.Next(1, 4) * (IsOfInterest(project) ? 2 : 1);
    }

    /// <summary>
    /// Picks an option with a chance in proportion to its weight: each gets an exponential waiting time, and the
    /// shortest wins.
    /// </summary>
    private T Draw<T>(IEnumerable<T> options, Func<T, double> weight) =>
        options.MinBy(option => -Math.Log(1 - _random.NextDouble()) / weight(option))!;

    /// <summary>The first day of voting is day 0.</summary>
    private sealed record PlannedBallot(int Day, CastRequest Request);
}
