using Microsoft.EntityFrameworkCore;

namespace PbPortal.Elections.Storage;

/// <summary>
/// Locks that last until the current transaction ends. Take an election's before a voter's, so that no two
/// transactions wait for each other.
/// </summary>
internal static class RowLocks
{
    /// <summary>The clause that locks the selected rows. SQLite needs none: a transaction locks it whole.</summary>
    public static string ForUpdate(this PortalDb db) => db.Database.IsSqlite() ? "" : "FOR NO KEY UPDATE";

    /// <summary>
    /// Keeps the election from changing, closing or being published. Many transactions may have this lock at once.
    /// Returns the election's version, or null if it is gone.
    /// </summary>
    public static long? LockElectionShared(this PortalDb db, int electionId)
    {
        var forShare = db.Database.IsSqlite() ? "" : "FOR SHARE";
        using var query = new Statement(db, $"""SELECT "Version" FROM "Election" WHERE "Id" = @p0 {forShare}""");
        return (long?)query.Scalar(electionId);
    }

    /// <summary>
    /// Raises the version. That write waits for the ballots being committed, and holds back later ones.
    /// </summary>
    public static async Task LockWholeElectionAsync(this PortalDb db, int electionId)
    {
        var election = db.Elections.Where(row => row.Id == electionId);
        await election.ExecuteUpdateAsync(set => set.SetProperty(row => row.Version, row => row.Version + 1));
    }

    /// <summary>Makes casting and other changes for this voter wait.</summary>
    public static void LockVoter(this PortalDb db, Guid voterId) =>
        Statement.Run(db, $"""SELECT 1 FROM "Voter" WHERE "Id" = @p0 {db.ForUpdate()}""", voterId);
}
