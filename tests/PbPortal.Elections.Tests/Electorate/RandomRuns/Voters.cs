using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Paper;

namespace PbPortal.Elections.Tests.Electorate.RandomRuns;

/// <summary>Residents try to vote, by fair means and stale ones, and the model judges each answer.</summary>
internal sealed class Voters(Run run, TestMailServer smtp)
{
    private TestApplication App => run.App;

    private Election Election => run.Election;

    /// <summary>With something that the model says is hers now. It must work if she has the vote left.</summary>
    public async Task TryAPresentWayAsync(Resident resident, Budget budget)
    {
        List<Func<Task<bool>>> ways = [];
        if (resident.WorkingCode is { } code)
        {
            ways.Add(async () => await CastAsync(resident, budget, await ByCodeAsync(code)));
        }

        if (resident.IsOnRoll && Election.MixesChannels())
        {
            ways.Add(async () => await CastAsync(resident, budget, await ByEmailAsync(resident.Address!)));
            ways.Add(() => AtTheDeskAsync(resident, budget));
            if (!resident.HasTwin)
            {
                ways.Add(async () => await CastAsync(resident, budget, await ByCityAsync(resident, resident.Id)));
            }
        }

        if (ways.Count > 0)
        {
            var mayVote = resident.MayStillVoteOn(budget);
            var hasVoted = await run.Chance.Any(ways)();
            run.Require(hasVoted || !mayVote, $"{resident} could not vote on {budget.Name.Main}.");
        }
    }

    /// <summary>With anything that she has ever had.</summary>
    public async Task TryAnyWayAsync(Resident resident, Budget budget)
    {
        List<Func<Task<VoterPass?>>> ways =
        [
            .. resident.Codes.Select(code => (Func<Task<VoterPass?>>)(() => ByCodeAsync(code))),
            .. resident.Passes.TakeLast(2).Select(pass => (Func<Task<VoterPass?>>)(() => Task.FromResult(pass)!)),
        ];
        if (resident.IsOnRoll && Election.MixesChannels())
        {
            ways.Add(() => ByEmailAsync(run.Chance.Any(resident.Mailboxes)));
        }

        if (Election.MixesChannels())
        {
            ways.Add(() => ByCityAsync(resident, run.Chance.Any(resident.Ids)));
        }

        if (ways.Count > 0)
        {
            await CastAsync(resident, budget, await run.Chance.Any(ways)());
        }
    }

    /// <summary>The database holds exactly the votes that the model has seen.</summary>
    public async Task RequireTheModelsVotesAsync()
    {
        await using var db = App.OpenDb();
        foreach (var budget in Election.Budgets)
        {
            var expected = run.Residents.Count(resident => resident.VotedOn.Contains(budget));
            var votes = db.Participations.Where(vote => vote.BudgetId == budget.Id);
            var ticks = await votes.CountAsync(vote => vote.Channel == Channels.Paper);
            var ballots = await db.Set<Ballot>().CountAsync(ballot => ballot.BudgetId == budget.Id);
            run.Require(ballots + ticks == expected, $"{ballots} ballots and {ticks} ticks for {expected} people.");
        }
    }

    private async Task<VoterPass?> ByCodeAsync(string code)
    {
        run.Tell("Signs in by code");
        return (await App.Get<CodeSignIn>().SignInAsync(Election, code, "home")).Pass;
    }

    private async Task<VoterPass?> ByEmailAsync(string address)
    {
        var typed = run.Chance.Address(address);
        run.Tell($"Signs in by email as {typed}");
        App.Clock.Advance(EmailSignIn.Lifetime);
        var before = smtp.Received.Count;
        await App.Get<EmailSignIn>().RequestAsync(Election, typed, "en", "/", "home");
        await App.SendBatchAsync([MailKind.SignIn]);
        var mail = smtp.Received.ElementAtOrDefault(before);
        return mail is null ? null : (await App.Get<EmailSignIn>().ByLinkAsync(Election, mail.Link)).Pass;
    }

    /// <summary>She has two accounts with the city.</summary>
    private async Task<VoterPass?> ByCityAsync(Resident resident, string id)
    {
        var subject = $"{resident.Mailboxes[1]} {run.Chance.Any([1, 2])}";
        var claimed = run.Chance.Id(resident, id);
        run.Tell($"Signs in by the city as {claimed}");
        return (await App.SignInByCityAsync(Election, $"sub={subject}", $"resident={claimed}")).Pass;
    }

    private async Task<bool> AtTheDeskAsync(Resident resident, Budget budget)
    {
        var chance = run.Chance;
        var typed = chance.Any([
            chance.Id(resident, resident.Id),
            chance.Name(resident),
            chance.Address(resident.Address!),
        ]);
        run.Tell($"The desk looks for {typed}");
        var desk = App.Get<PollingDesk>();
        var found = await desk.FindAsync(Actor.System, Election.Id, typed);
        var hers = found.Where(voter => resident.Names.Contains(voter.Card.Name)).ToList();
        run.Require(hers.Count > 0, $"The desk did not find {resident}.");

        var ticked = await desk.TickAsync(Actor.System, Election.Id, chance.Any(hers).Card.Id, [budget.Id]);
        return Judge(resident, budget, ticked.Succeeded);
    }

    private async Task<bool> CastAsync(Resident resident, Budget budget, VoterPass? pass)
    {
        if (pass is null)
        {
            return Judge(resident, budget, hasVoted: false);
        }

        resident.Passes.Add(pass);
        var request = new CastRequest(Election.Id, budget.Id, pass, ReceiptCode.New(), 0, budget.Split(100));
        return Judge(resident, budget, await App.Get<BallotIntake>().CastAsync(request) == CastStatus.Cast);
    }

    private bool Judge(Resident resident, Budget budget, bool hasVoted)
    {
        var isRepeat = resident.VotedOn.Contains(budget);
        var refusal = isRepeat ? "Second vote refused" : "Refused";
        run.Tell($"{(hasVoted ? "Voted" : refusal)}: {resident} on {budget.Name.Main}");
        if (hasVoted)
        {
            run.Require(!isRepeat, $"{resident} has two ballots in {budget.Name.Main}.");
            run.Require(resident.MayStillVoteOn(budget), $"{resident} voted with no right to.");
            resident.VotedOn.Add(budget);
        }

        return hasVoted;
    }
}
