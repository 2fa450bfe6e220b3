using PbPortal.Elections.Access;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

/// <summary>The checklist, and the step from draft to open that it guards.</summary>
internal sealed class Opening(
    AccessControl access,
    ElectionCatalog catalog,
    ElectionEditor editor,
    ElectorateChecks electorate,
    TimeProvider clock
)
{
    /// <summary>It may wait some seconds for the mail server.</summary>
    public async Task<IReadOnlyList<Check>> CheckAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        return await catalog.GetAsync(electionId) is { } election ? await CheckAsync(actor, election) : [];
    }

    /// <summary>
    /// Freezes the draft and shows it to the public. Its rehearsal is deleted, so that nobody votes there by mistake.
    /// </summary>
    public async Task<Outcome> OpenAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        catalog.Refresh();
        if (await catalog.GetAsync(electionId) is not { State: ElectionState.Draft } draft)
        {
            return Outcome.Refused("Only a draft can be opened.");
        }

        // Checked outside the transaction, which must not wait for the mail server. The version tells that the checks
        // still hold.
        var ready = Outcome.From(
            (await CheckAsync(actor, draft))
                .Where(check => check.Level == CheckLevel.Blocks)
                .Select(check => check.Text)
        );
        return !ready.Succeeded ? ready : await editor.ApplyAsync(actor, electionId, "Opened", async change =>
            {
                var election = change.Election;
                if (election.Version != draft.Version + 1 || election.ClosesAt <= change.Now)
                {
                    return Outcome.Refused(
                        "The election changed while it was being checked. Look at the checklist, and open it again."
                    );
                }

                election.State = ElectionState.Open;
                election.OpensAt = election.OpensAt > change.Now ? election.OpensAt : change.Now;
                election.HoldPublication |= election.Admits(Channels.Paper);
                await ElectionRemoval.RemoveRehearsalsAsync(change.Db, electionId);
                return Outcome.Done;
            });
    }

    private async Task<IReadOnlyList<Check>> CheckAsync(Actor actor, Election election) =>
        [
            .. Checklist.OfDates(election, clock.GetUtcNow()),
            .. Checklist.OfBallot(election),
            .. Checklist.OfWays(election),
            .. (await electorate.RunAsync(actor, election.Id))
                .Select(found => new Check(
                    SetupStep.Voters,
                    found.Blocks ? CheckLevel.Blocks : CheckLevel.Warns,
                    found.Message
                ))
                .DefaultIfEmpty(new Check(SetupStep.Voters, CheckLevel.Good, "Voters are admitted to every budget.")),
        ];
}
