using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Stores a <see cref="RollPart"/> in the context's transaction, and reports how far it has come.</summary>
internal sealed class RollWriter(
    PortalDb db,
    int electionId,
    RollPart part,
    IProgress<double>? progress,
    CancellationToken cancel
)
{
    /// <summary>The part of an import that is done when the writing begins.</summary>
    public const double ProgressAtStart = 0.1;
    public const double ProgressByWriting = 0.85;

    private const int RowsPerReport = 2048;

    /// <summary>In the order of <see cref="IdAndDetails"/>.</summary>
    private static readonly string[] DetailColumns =
    [
        "ResidentId",
        "IdKey",
        "Email",
        "EmailKey",
        "Name",
        "SearchName",
        "Language",
        "IsRemoved",
        "StruckBy",
    ];

    /// <summary>A former key is written twice: into the history, and off its voter.</summary>
    private readonly int _rowsToWrite = part.Added.Count + part.Changed.Count + (2 * part.FormerKeys.Count);

    private int _rowsWritten;

    public void Write()
    {
        // Keys are given up before any is taken, so that two voters can swap theirs without breaking a unique index.
        ClearKeysOfRekeyedVoters();
        UpdateChangedVoters();
        UpdateWhatOthersWriteToo();
        InsertNewVoters();
        InsertFormerKeys();
    }

    private static object?[] IdAndDetails(Voter voter) =>
        [
            voter.Id,
            voter.ResidentId,
            voter.IdKey,
            voter.Email,
            voter.EmailKey,
            voter.Name,
            voter.SearchName,
            voter.Language,
            voter.IsRemoved,
            (int)voter.StruckBy,
        ];

    private void InsertFormerKeys()
    {
        object?[] RowOf(FormerKey key) => [electionId, key.VoterId, (int)key.Kind, key.Value, key.SearchKey];
        string[] columns = ["ElectionId", "VoterId", "Kind", "Value", "SearchKey"];
        BulkRows.Insert(db, nameof(FormerKey), columns, WithProgress(part.FormerKeys.Select(RowOf)));
        BulkRows.Insert(db, nameof(FormerKey), columns, part.Spellings.Select(RowOf));
    }

    /// <summary>The new stamp signs them out.</summary>
    private void ClearKeysOfRekeyedVoters()
    {
        var voterIds = part.FormerKeys.Select(key => key.VoterId).Distinct();
        var rows = voterIds.Select(id => new object?[] { id, null, null, Guid.NewGuid() });
        BulkRows.UpdateVoters(db, ["ResidentId", "Email", "Stamp"], WithProgress(rows));
    }

    private void UpdateChangedVoters() =>
        BulkRows.UpdateVoters(db, DetailColumns, WithProgress(part.Changed.Select(IdAndDetails)));

    /// <summary>
    /// Only where the plan changes them, since a mailing or the city's sign-in may have written these columns after
    /// the roll was read.
    /// </summary>
    private void UpdateWhatOthersWriteToo()
    {
        BulkRows.UpdateVoters(db, ["IsInvited"], part.Readdressed.Select(voter => new object?[] { voter.Id, false }));
        BulkRows.UpdateVoters(db, ["Stamp"], part.StruckOff.Select(voter => new object?[] { voter.Id, voter.Stamp }));
        var moves = part.Moved.Select(voter => new object?[] { voter.Id, voter.District, voter.AllDistricts });
        BulkRows.UpdateVoters(db, ["District", "AllDistricts"], moves);
    }

    private void InsertNewVoters()
    {
        string[] columns = ["Id", .. DetailColumns, "ElectionId", "Stamp", "District", "AllDistricts"];
        object?[] RowOf(Voter voter) =>
            [.. IdAndDetails(voter), electionId, voter.Stamp, voter.District, voter.AllDistricts];
        BulkRows.Insert(db, nameof(Voter), columns, WithProgress(part.Added.Select(RowOf)));
    }

    private IEnumerable<object?[]> WithProgress(IEnumerable<object?[]> rows)
    {
        foreach (var row in rows)
        {
            var isReportDue = _rowsWritten % RowsPerReport == 0;
            _rowsWritten++;
            if (isReportDue)
            {
                cancel.ThrowIfCancellationRequested();
                progress?.Report(ProgressAtStart + (ProgressByWriting * _rowsWritten / _rowsToWrite));
            }

            yield return row;
        }
    }
}
