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
    VoterDistricts districts,
    TimeProvider clock
)
{
    /// <summary>It may wait some seconds for the mail server.</summary>
    public async Task<IReadOnlyList<ChecklistItem>> CheckAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        var election = await catalog.GetAsync(electionId);
        return election is null ? [] : await RunChecksAsync(actor, election);
    }

    /// <summary>
    /// Freezes the draft and shows it to the public. Its rehearsal is deleted, so that nobody votes there by mistake.
    /// </summary>
    public async Task<Outcome> OpenAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        catalog.Invalidate();
        var draft = await catalog.GetAsync(electionId);
        if (draft?.State != ElectionState.Draft)
        {
            return Outcome.Refused("Only a draft can be opened.");
        }

        // Checked outside the transaction, which must not wait for the mail server. The version tells that the checks
        // still hold.
        var ready = Checklist.OutcomeOf(await RunChecksAsync(actor, draft));
        if (!ready.Succeeded)
        {
            return ready;
        }

        return await editor.ApplyAsync(actor, electionId, "Opened", change => OpenCheckedAsync(change, draft));
    }

    private static async Task<Outcome> OpenCheckedAsync(ElectionChange change, Election checkedDraft)
    {
        var election = change.Election;
        var isUnchanged =
            change.IsUneditedSince(checkedDraft) && !await PartedImport.IsUnfinishedAsync(change.Db, election);
        if (!isUnchanged || election.ClosesAt <= change.Now)
        {
            return Outcome.Refused(
                "The election changed while it was being checked. Look at the checklist, and open it again."
            );
        }

        election.State = ElectionState.Open;
        election.OpensAt = election.OpensAt > change.Now ? election.OpensAt : change.Now;
        election.HoldPublication |= election.Admits(Channels.Paper);
        await ElectionRemoval.RemoveRehearsalsAsync(change.Db, election.Id);
        return Outcome.Done;
    }

    private static ChecklistItem CheckOf(ElectorateFinding finding) =>
        new(SetupStep.Voters, finding.Blocks ? CheckLevel.Blocks : CheckLevel.Warns, finding.Message)
        {
            Links = finding.Link is null ? [] : [finding.Link],
        };

    private async Task<IReadOnlyList<ChecklistItem>> RunChecksAsync(Actor actor, Election election)
    {
        List<ChecklistItem> checks =
        [
            .. Checklist.OfDates(election, clock.GetUtcNow()),
            .. Checklist.OfBallot(election, await districts.CountAsync(actor, election.Id)),
            .. Checklist.OfChannels(election),
        ];
        var findings = await electorate.RunAsync(actor, election.Id);
        var allAdmitted = new ChecklistItem(SetupStep.Voters, CheckLevel.Good, "Voters are admitted to every budget.");
        checks.AddRange(findings.Select(CheckOf).DefaultIfEmpty(allAdmitted));
        return checks;
    }
}
