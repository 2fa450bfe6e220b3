using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Casting;

/// <summary>What a signed-in voter may know about her own votes.</summary>
internal sealed class OwnBallots(IDbContextFactory<PortalDb> databases)
{
    /// <summary>
    /// Her budgets in order, or null if the pass is no longer good. One query, and one more for each code tried on a
    /// ballot.
    /// </summary>
    public async Task<IReadOnlyList<BudgetStanding>?> StandingAsync(
        Election election,
        VoterPass pass,
        IReadOnlyList<ReceiptCode> codes
    )
    {
        await using var db = await databases.CreateDbContextAsync();
        await db.Database.OpenConnectionAsync();
        var (voter, votes) = await ReadVoterAsync(db, election, pass);
        if (voter is not var (district, allDistricts))
        {
            return null;
        }

        using var ballot = new Statement(
            db,
            """SELECT "Choices" FROM "Ballot" WHERE "BudgetId" = @p0 AND "Key" = @p1"""
        );
        var standing = new List<BudgetStanding>();
        foreach (var budget in election.Budgets.Where(budget => Districts.Admit(budget, district, allDistricts)))
        {
            var vote = votes.GetValueOrDefault(budget.Id);
            var found = new BudgetStanding(budget, vote.Revision, vote.Channel == Channels.Paper, null);
            foreach (var code in codes.TakeWhile(_ => found.NeedsCode))
            {
                await using var row = await ballot.QueryAsync(budget.Id, code.BallotKey(pass.VoterId, budget.Id));
                found = await row.ReadAsync()
                    ? found with
                    {
                        Shares = Shares.Unpack((byte[])row.GetValue(0)),
                        Code = code,
                    }
                    : found;
            }

            standing.Add(found);
        }

        return standing;
    }

    private static async Task<(
        (string? District, bool AllDistricts)? Voter,
        Dictionary<int, (int Revision, Channels Channel)> Votes
    )> ReadVoterAsync(PortalDb db, Election election, VoterPass pass)
    {
        using var query = new Statement(
            db,
            """
            SELECT v."District", v."AllDistricts", p."BudgetId", p."Revision", p."Channel"
            FROM "Voter" v LEFT JOIN "Participation" p ON p."VoterId" = v."Id"
            WHERE v."Id" = @p0 AND v."Stamp" = @p1 AND v."ElectionId" = @p2 AND NOT v."IsRemoved"
            """
        );
        await using var row = await query.QueryAsync(pass.VoterId, pass.Stamp, election.Id);
        (string?, bool)? voter = null;
        var votes = new Dictionary<int, (int, Channels)>();
        while (await row.ReadAsync())
        {
            voter = (row.IsDBNull(0) ? null : row.GetString(0), row.GetBoolean(1));
            if (!row.IsDBNull(2))
            {
                votes[row.GetInt32(2)] = (row.GetInt32(3), (Channels)row.GetInt32(4));
            }
        }

        return (voter, votes);
    }
}
