using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Changes the roll one voter at a time. A voter keeps her row through every change, and with it her one vote.
/// </summary>
internal sealed class RollEditor(RollChanges changes)
{
    public const string NoRoll = "This election has no roll: voters are added as they sign in.";
    public const string NeedsId = "With several ways to vote, every voter needs a resident id.";

    private const string Gone = "This voter no longer exists.";

    public Task<Outcome> AddAsync(Actor actor, int electionId, VoterDetails details) =>
        changes.ApplyAsync(electionId, actor, Outcome.Refused, change =>
        {
            var voter = change.Db.Add(new Voter { ElectionId = electionId }).Entity;
            change.Audit("Added a voter", $"Voter {voter.Id}");
            return SetAsync(change, voter, details);
        });

    /// <summary>Refused if her details are no longer those in <paramref name="seen"/>.</summary>
    public Task<Outcome> EditAsync(Actor actor, int electionId, VoterCard seen, VoterDetails details) =>
        changes.ApplyAsync(electionId, actor, Outcome.Refused, async change =>
        {
            if (await change.Voters.SingleOrDefaultAsync(row => row.Id == seen.Id) is not { } voter)
            {
                return Outcome.Refused(Gone);
            }

            if (
                (voter.ResidentId, voter.Email, voter.Name, voter.District)
                != (seen.ResidentId, seen.Email, seen.Name, seen.District)
            )
            {
                return Outcome.Refused(
                    "Somebody else has changed this voter meanwhile. Close the form and open it again."
                );
            }

            var outcome = await SetAsync(change, voter, details);

            // The log cannot be erased, so it names the details that changed and not their values.
            var changed = change
                .Db.Entry(voter)
                .Properties.Where(property => property.IsModified)
                .Select(property => property.Metadata.Name);
            var shown = changed.Intersect(typeof(VoterDetails).GetProperties().Select(property => property.Name));
            change.Audit(
                "Edited a voter",
                $"Voter {voter.Id}",
                after: $"Changed: {string.Join(", ", shown.DefaultIfEmpty("nothing"))}"
            );
            return outcome;
        });

    /// <summary>
    /// Strikes her off and signs her out, or puts her back. A ballot that she has cast stays, since nobody can find it.
    /// </summary>
    public Task<Outcome> SetRemovedAsync(Actor actor, int electionId, Guid voterId, bool removed) =>
        changes.ApplyAsync(electionId, actor, Outcome.Refused, async change =>
        {
            if (await change.Voters.SingleOrDefaultAsync(row => row.Id == voterId) is not { } voter)
            {
                return Outcome.Refused(Gone);
            }

            if (!removed && voter.ResidentId is null && change.Election.MixesChannels())
            {
                return Outcome.Refused(NeedsId);
            }

            (voter.IsRemoved, voter.Stamp) = (removed, Guid.NewGuid());
            change.Audit(removed ? "Struck off a voter" : "Put a voter back", $"Voter {voterId}");
            return Outcome.Done;
        });

    /// <summary>
    /// Deletes a draft's voters and codes, for starting again after the wrong file or the wrong channel.
    /// </summary>
    public Task<Outcome> ClearAsync(Actor actor, int electionId) =>
        changes.ApplyAsync(electionId, actor, Outcome.Refused, async change =>
        {
            if (change.Election.State != ElectionState.Draft)
            {
                return Outcome.Refused("Voting has opened, so voters can be struck off but no longer deleted.");
            }

            await change.Db.Set<CodeBatch>().Where(batch => batch.ElectionId == electionId).ExecuteDeleteAsync();
            await change.Db.Set<Mailing>().Where(mailing => mailing.ElectionId == electionId).ExecuteDeleteAsync();
            change.Audit("Deleted all voters", "Roll", before: $"Voters: {await change.Voters.ExecuteDeleteAsync()}");
            return Outcome.Done;
        });

    private static async Task<Outcome> SetAsync(ElectionChange change, Voter voter, VoterDetails details)
    {
        var (id, email) = (VoterText.ResidentId(details.ResidentId), VoterText.Email(details.Email));
        var (name, district) = (VoterText.Line(details.Name), VoterText.Line(details.District));
        string?[] faults =
        [
            change.Election.IsRollFree() ? NoRoll : null,
            email is null && VoterText.Line(details.Email) is { } typed
                ? $"\"{typed}\" is not an email address."
                : null,
            id is null && change.Election.MixesChannels() ? NeedsId
            : id is null && VoterText.Line(details.Email) is null && voter.CodeBatch is null
                ? "Give a resident id, an email address or both."
            : null,
            new[] { id, name, district }.Any(text => text?.Length > VoterText.Longest)
                ? $"An id, name or district has at most {VoterText.Longest} characters."
                : null,
            details.Language is { } language && !Languages.All.Contains(language)
                ? "The portal is not in this language."
                : null,
            !Districts.Comparer.Equals(district, voter.District) && await change.HasVotedAsync(voter.Id)
                ? "This voter has voted, so the district is fixed."
                : null,
            await ClashAsync(change, voter, KeyKind.ResidentId, voter.ResidentId, id),
            await ClashAsync(change, voter, KeyKind.Email, voter.Email, email),
        ];
        var outcome = Outcome.From(faults.OfType<string>());
        if (outcome.Succeeded)
        {
            change.Db.AddRange(voter.Rekey(id, email));
            (voter.Name, voter.District, voter.Language) = (name, district, details.Language);
        }

        return outcome;
    }

    private static async Task<string?> ClashAsync(
        ElectionChange change,
        Voter voter,
        KeyKind kind,
        string? before,
        string? value
    )
    {
        if (value is null || value == before)
        {
            return null;
        }

        return await change.Voters.Having(kind, value).AsNoTracking().SingleOrDefaultAsync() switch
        {
            { IsRemoved: true } =>
                $"A voter who was struck off has this {kind.Noun()}. Search for it, and edit that voter or put them back.",
            not null => $"Another voter has this {kind.Noun()}.",
            _ when await KeyHistory.WhoVotedWithAsync(change.Db, change.Election.Id, kind, value, except: voter.Id)
                    is not null => RollPlan.Spent(kind),
            _ => null,
        };
    }
}
