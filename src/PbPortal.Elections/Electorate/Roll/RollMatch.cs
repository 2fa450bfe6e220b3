using PbPortal.Elections.Model;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Says which voter each row of a file is: by resident id, then by address, then by an id or address that she had
/// before.
/// </summary>
internal sealed class RollMatch
{
    private readonly Dictionary<VoterKey, Voter> _holders;
    private readonly ILookup<VoterKey, Voter> _formerHolders;
    private readonly HashSet<Voter> _matched;

    public RollMatch(IReadOnlyList<Voter> voters, IReadOnlyList<FormerKey> formerKeys, IReadOnlyList<VoterRow> rows)
    {
        _holders = ByPresentKey(voters);
        _formerHolders = ByFormerKey(voters, formerKeys);
        _matched = new HashSet<Voter>(voters.Count);

        Voters = new Voter?[rows.Count];
        MatchRemainingRows(rows, HolderOfResidentId);
        MatchRemainingRows(rows, HolderOfEmail);
        MatchRemainingRows(rows, UnmatchedFormerHolder);
        Absent = [.. voters.Where(voter => IsAbsent(voter) && CouldBeInAFile(voter))];
    }

    /// <summary>For each row, its voter, or null if she is new.</summary>
    public Voter?[] Voters { get; }

    /// <summary>Those on the roll, or struck from it, who are in no row.</summary>
    public IReadOnlyList<Voter> Absent { get; }

    public bool IsAbsent(Voter voter) => !_matched.Contains(voter);

    /// <summary>Who had the key when the roll was read.</summary>
    public Voter? Holder(VoterKey key) => _holders.GetValueOrDefault(key);

    public IEnumerable<Voter> FormerHolders(VoterKey key) => _formerHolders[key];

    /// <summary>A voter who is known only by her code cannot.</summary>
    private static bool CouldBeInAFile(Voter voter) => voter.ResidentId is not null || voter.Email is not null;

    private static Dictionary<VoterKey, Voter> ByPresentKey(IReadOnlyList<Voter> voters)
    {
        var holders = new Dictionary<VoterKey, Voter>(capacity: 2 * voters.Count);
        foreach (var voter in voters)
        {
            foreach (var key in VoterKey.AllOf(voter.ResidentId, voter.Email))
            {
                holders[key] = voter;
            }
        }

        return holders;
    }

    private static ILookup<VoterKey, Voter> ByFormerKey(
        IReadOnlyList<Voter> voters,
        IReadOnlyList<FormerKey> formerKeys
    )
    {
        var rekeyedIds = formerKeys.Select(key => key.VoterId).ToHashSet();
        var rekeyed = voters.Where(voter => rekeyedIds.Contains(voter.Id)).ToDictionary(voter => voter.Id);
        return formerKeys
            .Where(key => rekeyed.ContainsKey(key.VoterId))
            .ToLookup(key => new VoterKey(key.Kind, key.Value), key => rekeyed[key.VoterId]);
    }

    /// <summary>A voter goes to the first row that finds her.</summary>
    private void MatchRemainingRows(IReadOnlyList<VoterRow> rows, Func<VoterRow, Voter?> find)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            if (Voters[i] is not null)
            {
                continue;
            }

            var voter = find(rows[i]);
            if (voter is not null && _matched.Add(voter))
            {
                Voters[i] = voter;
            }
        }
    }

    private Voter? HolderOfResidentId(VoterRow row) =>
        row.ResidentId is null ? null : Holder(new VoterKey(KeyKind.ResidentId, row.ResidentId));

    private Voter? HolderOfEmail(VoterRow row) =>
        row.Email is null ? null : Holder(new VoterKey(KeyKind.Email, row.Email));

    private Voter? UnmatchedFormerHolder(VoterRow row) =>
        VoterKey.AllOf(row.ResidentId, row.Email).SelectMany(FormerHolders).FirstOrDefault(IsAbsent);
}
