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
        (DemoIdea.Sport, 36),
        (DemoIdea.Green, 17),
        (DemoIdea.Children, 14),
        (DemoIdea.Streets, 13),
        (DemoIdea.Care, 11),
        (DemoIdea.Culture, 9),
    ];

    private readonly Dictionary<string, double> _appeal = LastYear.Ideas.ToDictionary(
        idea => idea.Name,
        idea => idea.Appeal
    );
    private readonly Random _random = new(2020);
    private DateTimeOffset _now;

    /// <summary>The day on which they are voting.</summary>
    public override DateTimeOffset GetUtcNow() => _now;

    public async Task VoteAsync(IServiceProvider services, Election election, int days)
    {
        var ballots = new List<(int Day, CastRequest Request)>();
        foreach (var (district, admitted, voting) in Electorate)
        {
            var issued = await services
                .GetRequiredService<AccessCodes>()
                .IssueAsync(Actor.System, election.Id, admitted, district);
            ballots.AddRange(issued.Value.Take(voting).SelectMany(code => BallotsOf(code.Voter, election, days)));
        }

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

    private List<(int, CastRequest)> BallotsOf(Voter voter, Election election, int days)
    {
        // Most people vote in the first days or the last.
        var day = Draw(Enumerable.Range(0, days), day => 1 + (5.0 / (1 + day)) + (4.0 / (days - day)));
        var interest = Draw(Interests, interest => interest.Share).Category;
        var (pass, code) = (VoterPass.For(voter, Channels.AccessCode), ReceiptCode.New());
        return
        [
            .. election
                .Budgets.Where(budget => voter.MayVoteOn(budget) && (budget.District is null || _random.Next(10) > 0))
                .Select(budget =>
                    (day, new CastRequest(election.Id, budget.Id, pass, code, 0, Choose(budget, interest)))
                ),
        ];
    }

    private Share[] Choose(Budget budget, string interest)
    {
        double Liking(Project project) =>
            _appeal[project.Name.Main] * (project.Category.Main == interest ? PullOfOwnInterest : 1);
        var chosen = Enumerable
            .Range(0, _random.Next(2, 3 + (budget.Projects.Count / 4)))
            .Select(_ => Draw(budget.Projects, Liking))
            .Distinct()
            .ToList();
        var cents = Coin.Scale([
            .. chosen.Select(project => (long)_random.Next(1, 4) * (project.Category.Main == interest ? 2 : 1)),
        ]);
        return [.. chosen.Zip(cents, (project, share) => new Share(project.Id, share))];
    }

    private T Draw<T>(IEnumerable<T> options, Func<T, double> weight) =>
        options.MinBy(option => -Math.Log(1 - _random.NextDouble()) / weight(option))!;
}
