using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Casting;

/// <summary>
/// The SQL of casting, written out because it runs for every ballot. It suits both databases. The three tables that it
/// writes share nothing but the budget, so no row joins a voter to her ballot.
/// </summary>
internal sealed class CastingStatements(PortalDb db) : IDisposable
{
    // The lock makes one voter's ballots, her tick at a polling place and a change to her row take turns.
    private readonly Statement _lockVoter = new(
        db,
        $"""
        SELECT "District", "AllDistricts", "Email" IS NOT NULL FROM "Voter"
        WHERE "Id" = @p0 AND "Stamp" = @p1 AND "ElectionId" = @p2 AND NOT "IsRemoved" {db.ForUpdate()}
        """
    );

    private readonly Statement _markAsVoted = new(
        db,
        """
        INSERT INTO "Participation" ("BudgetId", "VoterId", "Channel", "Day", "Revision") VALUES (@p0, @p1, @p2, @p3, 1)
        ON CONFLICT DO NOTHING
        """
    );

    private readonly Statement _addBallot = new(
        db,
        """
        INSERT INTO "Ballot" ("BudgetId", "Key", "Choices") VALUES (@p0, @p1, @p2);
        INSERT INTO "Tracker" ("BudgetId", "Value") VALUES (@p0, @p3)
        """
    );

    private readonly Statement _findEarlierVote = new(
        db,
        """
        SELECT "Channel", "Revision", (SELECT "Choices" FROM "Ballot" WHERE "BudgetId" = @p0 AND "Key" = @p2)
        FROM "Participation" WHERE "BudgetId" = @p0 AND "VoterId" = @p1
        """
    );

    private readonly Statement _replaceBallot = new(
        db,
        """
        UPDATE "Participation" SET "Revision" = "Revision" + 1 WHERE "BudgetId" = @p0 AND "VoterId" = @p1;
        UPDATE "Ballot" SET "Choices" = @p3 WHERE "BudgetId" = @p0 AND "Key" = @p2
        """
    );

    /// <summary>Locks the voter until the commit. Null if her pass is no longer good.</summary>
    public CastingVoter? LockVoter(int electionId, VoterPass pass)
    {
        using var row = _lockVoter.Query(pass.VoterId, pass.Stamp, electionId);
        if (!row.Read())
        {
            return null;
        }

        var district = row.IsDBNull(0) ? null : row.GetString(0);
        return new CastingVoter(district, AllDistricts: row.GetBoolean(1), HasEmail: row.GetBoolean(2));
    }

    /// <summary>False, with nothing written, if the database already has her as having voted on this budget.</summary>
    public bool TryAddFirstBallot(CastRequest request, DateOnly day, byte[] key, byte[] choices)
    {
        var voterId = request.Pass.VoterId;
        var marked = _markAsVoted.Execute(request.BudgetId, voterId, (int)request.Pass.Channel, day);
        if (marked == 0)
        {
            return false;
        }

        _addBallot.Execute(request.BudgetId, key, choices, request.Code.TrackerFor(voterId));
        return true;
    }

    /// <summary>Null if she has not voted on this budget.</summary>
    public EarlierVote? FindEarlierVote(CastRequest request, byte[] key)
    {
        using var row = _findEarlierVote.Query(request.BudgetId, request.Pass.VoterId, key);
        if (!row.Read())
        {
            return null;
        }

        var choices = row.IsDBNull(2) ? null : (byte[])row.GetValue(2);
        return new EarlierVote((Channels)row.GetInt32(0), Revision: row.GetInt32(1), choices);
    }

    public void ReplaceBallot(CastRequest request, byte[] key, byte[] choices) =>
        _replaceBallot.Execute(request.BudgetId, request.Pass.VoterId, key, choices);

    public void Dispose()
    {
        _lockVoter.Dispose();
        _markAsVoted.Dispose();
        _addBallot.Dispose();
        _findEarlierVote.Dispose();
        _replaceBallot.Dispose();
    }
}
