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

    private const int MostWords = 6;

    /// <summary>For a clerk's desk. An empty search finds nobody.</summary>
    public async Task<IReadOnlyList<VoterSummary>> FindAsync(Actor actor, int electionId, string? text)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        if (VoterText.Line(text) is null)
        {
            return [];
        }

        var found = await SearchAsync(electionId, text, page: 0);
        return found.Cards;
    }

    /// <summary>One page of the roll, or of a search in it, from page 0.</summary>
    public async Task<(IReadOnlyList<VoterSummary> Cards, bool HasMore)> BrowseAsync(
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

        // The arguments are in the order of RollSummary's, all counted in one pass over the roll.
        var summary = await db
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
            .SingleOrDefaultAsync();
        return summary ?? new RollSummary(0, 0, 0, 0, 0, 0, 0);
    }

    private async Task<(IReadOnlyList<VoterSummary> Cards, bool HasMore)> SearchAsync(
        int electionId,
        string? text,
        int page
    )
    {
        await using var db = await databases.CreateDbContextAsync();
        var roll = db.Voters.AsNoTracking().Where(voter => voter.ElectionId == electionId);
        foreach (var search in Searches(roll, VoterText.Line(text)))
        {
            var voters = await PageAndOneMore(search, page).ToListAsync();
            if (voters.Count > 0)
            {
                var cards = await CardsAsync(db, [.. voters.Take(PageSize)]);
                return (cards, HasMore: voters.Count > PageSize);
            }
        }

        return (Cards: [], HasMore: false);
    }

    /// <summary>The searches to try, the exact ones first. The first that finds anyone is the answer.</summary>
    private static IEnumerable<IQueryable<Voter>> Searches(IQueryable<Voter> voters, string? text)
    {
        if (text is null)
        {
            yield return voters;
            yield break;
        }

        // The text may be the whole link from a letter.
        var codeHash = AccessCode.Hash(text.Split("#code=")[^1]);
        if (codeHash is not null)
        {
            yield return voters.Where(voter => voter.CodeHash == codeHash);
        }

        var residentId = VoterText.ResidentId(text)!;
        yield return voters.Where(voter => voter.ResidentId == residentId);

        var email = text.ToLowerInvariant();
        yield return voters.Where(voter => voter.Email == email);

        if (BySerial(voters, residentId) is { } bySerial)
        {
            yield return bySerial;
        }

        var words = VoterText.Fold(text)!.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > 0)
        {
            yield return ByWords(voters, words, residentId);
        }
    }

    /// <summary>Null unless the text, in upper case, has the form of <see cref="AccessCode.Serial"/>.</summary>
    private static IQueryable<Voter>? BySerial(IQueryable<Voter> voters, string text)
    {
        var parts = text.Split('-');
        if (parts.Length != 2 || !parts[0].StartsWith('B'))
        {
            return null;
        }

        if (!int.TryParse(parts[0].AsSpan(1), CultureInfo.InvariantCulture, out var batch))
        {
            return null;
        }

        if (!int.TryParse(parts[1], CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        return voters.Where(voter => voter.CodeBatch == batch && voter.CodeNumber == number);
    }

    /// <summary>Each word is in her name or address, or else the whole text is in her resident id.</summary>
    private static IQueryable<Voter> ByWords(IQueryable<Voter> voters, string[] words, string partOfId)
    {
        foreach (var word in words.Take(MostWords))
        {
            voters = voters.Where(voter =>
                voter.SearchName!.Contains(word) || voter.Email!.Contains(word) || voter.ResidentId!.Contains(partOfId)
            );
        }

        return voters;
    }

    private static IQueryable<Voter> PageAndOneMore(IQueryable<Voter> voters, int page) =>
        voters
            .OrderBy(voter => voter.ResidentId)
            .ThenBy(voter => voter.CodeBatch)
            .ThenBy(voter => voter.CodeNumber)
            .ThenBy(voter => voter.Email)
            .ThenBy(voter => voter.Id)
            .Skip(page * PageSize)
            .Take(PageSize + 1);

    private static async Task<IReadOnlyList<VoterSummary>> CardsAsync(PortalDb db, List<Voter> voters)
    {
        var ids = voters.ConvertAll(voter => voter.Id);
        var votes = db.Participations.Where(vote => ids.Contains(vote.VoterId));
        var voted = await votes.Select(vote => vote.VoterId).ToHashSetAsync();
        return [.. voters.Select(voter => CardOf(voter, voted.Contains(voter.Id)))];
    }

    private static VoterSummary CardOf(Voter voter, bool hasVoted) =>
        new(
            voter.Id,
            voter.ResidentId,
            voter.Name,
            voter.Email,
            voter.District,
            voter.AllDistricts,
            voter.IsRemoved,
            HasCode: voter.CodeHash is not null,
            hasVoted,
            AccessCode.Serial(voter.CodeBatch, voter.CodeNumber)
        )
        {
            Language = voter.Language,
        };
}
