using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Casting;

/// <summary>
/// The statements of casting, written out because they run for every ballot. They suit both databases.
/// </summary>
internal sealed class CastingTables(PortalDb db) : IDisposable
{
    // The lock makes one voter's ballots, her tick at a polling place and a change to her row take turns.
    private readonly Statement _voter = new(
        db,
        $"""
        SELECT "District", "AllDistricts", "Email" IS NOT NULL FROM "Voter"
        WHERE "Id" = @p0 AND "Stamp" = @p1 AND "ElectionId" = @p2 AND NOT "IsRemoved" {db.ForUpdate}
        """
    );

    private readonly Statement _mark = new(
        db,
        """
        INSERT INTO "Participation" ("BudgetId", "VoterId", "Channel", "Day", "Revision") VALUES (@p0, @p1, @p2, @p3, 1)
        ON CONFLICT DO NOTHING
        """
    );

    private readonly Statement _add = new(
        db,
        """
        INSERT INTO "Ballot" ("BudgetId", "Key", "Choices") VALUES (@p0, @p1, @p2);
        INSERT INTO "Tracker" ("BudgetId", "Value") VALUES (@p0, @p3)
        """
    );

    private readonly Statement _earlier = new(
        db,
        """
        SELECT "Channel", "Revision", (SELECT "Choices" FROM "Ballot" WHERE "BudgetId" = @p0 AND "Key" = @p2)
        FROM "Participation" WHERE "BudgetId" = @p0 AND "VoterId" = @p1
        """
    );

    private readonly Statement _replace = new(
        db,
        """
        UPDATE "Participation" SET "Revision" = "Revision" + 1 WHERE "BudgetId" = @p0 AND "VoterId" = @p1;
        UPDATE "Ballot" SET "Choices" = @p3 WHERE "BudgetId" = @p0 AND "Key" = @p2
        """
    );

    /// <summary>Locks the voter until the commit. Null if her pass is no longer good.</summary>
    public (string? District, bool AllDistricts, bool HasEmail)? HoldVoter(int electionId, VoterPass pass)
    {
        using var row = _voter.Query(pass.VoterId, pass.Stamp, electionId);
        return row.Read() ? (row.IsDBNull(0) ? null : row.GetString(0), row.GetBoolean(1), row.GetBoolean(2)) : null;
    }

    /// <summary>False, with nothing written, if the database already has her as having voted on this budget.</summary>
    public bool TryAddFirstBallot(CastRequest request, DateOnly day, byte[] key, byte[] choices)
    {
        if (_mark.Execute(request.BudgetId, request.Pass.VoterId, (int)request.Pass.Channel, day) == 0)
        {
            return false;
        }

        _add.Execute(request.BudgetId, key, choices, request.Code.TrackerFor(request.Pass.VoterId));
        return true;
    }

    /// <summary>Her earlier vote, with its choices if this is its key. Null if she has not voted.</summary>
    public (Channels Channel, int Revision, byte[]? Choices)? EarlierVote(CastRequest request, byte[] key)
    {
        using var row = _earlier.Query(request.BudgetId, request.Pass.VoterId, key);
        return row.Read()
            ? ((Channels)row.GetInt32(0), row.GetInt32(1), row.IsDBNull(2) ? null : (byte[])row.GetValue(2))
            : null;
    }

    public void ReplaceBallot(CastRequest request, byte[] key, byte[] choices) =>
        _replace.Execute(request.BudgetId, request.Pass.VoterId, key, choices);

    public void Dispose()
    {
        foreach (var statement in (Statement[])[_voter, _mark, _add, _earlier, _replace])
        {
            statement.Dispose();
        }
    }
}
