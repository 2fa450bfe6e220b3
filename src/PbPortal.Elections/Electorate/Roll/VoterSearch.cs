using System.Globalization;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Finds voters by code, serial, resident id, email address, or words of their name in any order and without accents.
/// </summary>
internal sealed class VoterSearch(IDbContextFactory<PortalDb> databases, AccessControl access)
{
    public const int PageSize = 20;

    /// <summary>For a clerk's desk. An empty search finds nobody.</summary>
    public async Task<IReadOnlyList<VoterCard>> FindAsync(Actor actor, int electionId, string? text)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        return VoterText.Line(text) is null ? [] : (await SearchAsync(electionId, text, 0)).Cards;
    }

    /// <summary>One page of the roll, or of a search in it, from page 0.</summary>
    public async Task<(IReadOnlyList<VoterCard> Cards, bool HasMore)> BrowseAsync(
        Actor actor,
        int electionId,
        string? text,
        int page
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        return await SearchAsync(electionId, text, Math.Max(0, page));
    }

    public async Task<RollSummary> SummaryAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        await using var db = await databases.CreateDbContextAsync();
        return await db
            .Voters.Where(voter => voter.ElectionId == electionId)
            .GroupBy(voter => voter.ElectionId)
            .Select(all => new RollSummary(
                all.Count(voter => !voter.IsRemoved),
                all.Count(voter => !voter.IsRemoved && (voter.ResidentId != null || voter.Email != null)),
                all.Count(voter => !voter.IsRemoved && voter.Email != null),
                all.Count(voter => !voter.IsRemoved && voter.CodeHash != null),
                all.Count(voter => !voter.IsRemoved && voter.CodeHash == null && voter.CodeBatch == null),
                all.Count(voter => voter.IsRemoved),
                all.Count(voter =>
                    !voter.IsRemoved && voter.CodeHash != null && voter.ResidentId == null && voter.Email == null
                )
            ))
            .SingleOrDefaultAsync()
            ?? new RollSummary(0, 0, 0, 0, 0, 0, 0);
    }

    /// <summary>The searches to try, the exact ones first. The first that finds anyone is the answer.</summary>
    private static IEnumerable<IQueryable<Voter>> Searches(IQueryable<Voter> voters, string? text)
    {
        if (text is null)
        {
            yield return voters;
            yield break;
        }

        if (AccessCode.Hash(text.Split("#code=")[^1]) is { } hash)
        {
            yield return voters.Where(voter => voter.CodeHash == hash);
        }

        var (id, email) = (VoterText.ResidentId(text)!, text.ToLowerInvariant());
        yield return voters.Where(voter => voter.ResidentId == id);
        yield return voters.Where(voter => voter.Email == email);
        if (
            id.Split('-') is [['B', .. var first], var second]
            && int.TryParse(first, CultureInfo.InvariantCulture, out var batch)
            && int.TryParse(second, CultureInfo.InvariantCulture, out var number)
        )
        {
            yield return voters.Where(voter => voter.CodeBatch == batch && voter.CodeNumber == number);
        }

        if (VoterText.Fold(text)!.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) is [_, ..] words)
        {
            yield return words
                .Take(6)
                .Aggregate(voters, (found, word) =>
                    found.Where(voter =>
                        voter.SearchName!.Contains(word)
                        || voter.Email!.Contains(word)
                        || voter.ResidentId!.Contains(id)
                    )
                );
        }
    }

    private async Task<(IReadOnlyList<VoterCard> Cards, bool HasMore)> SearchAsync(
        int electionId,
        string? text,
        int page
    )
    {
        await using var db = await databases.CreateDbContextAsync();
        foreach (
            var search in Searches(
                db.Voters.AsNoTracking().Where(voter => voter.ElectionId == electionId),
                VoterText.Line(text)
            )
        )
        {
            var voters = await search
                .OrderBy(voter => voter.ResidentId)
                .ThenBy(voter => voter.CodeBatch)
                .ThenBy(voter => voter.CodeNumber)
                .ThenBy(voter => voter.Email)
                .ThenBy(voter => voter.Id)
                .Skip(page * PageSize)
                .Take(PageSize + 1)
                .ToListAsync();
            if (voters.Count > 0)
            {
                var ids = voters.ConvertAll(voter => voter.Id);
                var voted = await db
                    .Participations.Where(vote => ids.Contains(vote.VoterId))
                    .Select(vote => vote.VoterId)
                    .ToHashSetAsync();
                return (
                    [.. voters.Take(PageSize).Select(voter => Card(voter, voted.Contains(voter.Id)))],
                    voters.Count > PageSize
                );
            }
        }

        return ([], false);
    }

    private static VoterCard Card(Voter voter, bool hasVoted) =>
        new(
            voter.Id,
            voter.ResidentId,
            voter.Name,
            voter.Email,
            voter.District,
            voter.AllDistricts,
            voter.IsRemoved,
            voter.CodeHash is not null,
            hasVoted,
            AccessCode.Serial(voter.CodeBatch, voter.CodeNumber)
        )
        {
            Language = voter.Language,
        };
}
