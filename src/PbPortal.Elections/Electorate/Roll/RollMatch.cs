using PbPortal.Elections.Model;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Says which voter each row of a file is: by resident id, then by address, then by an id or address that she had
/// before.
/// </summary>
internal sealed class RollMatch
{
    private readonly Dictionary<(KeyKind, string), Voter> _present;
    private readonly ILookup<(KeyKind, string), Voter> _former;
    private readonly HashSet<Voter> _found;

    public RollMatch(IReadOnlyList<Voter> voters, IReadOnlyList<FormerKey> formerKeys, IReadOnlyList<VoterRow> rows)
    {
        (_present, _found) = (new(2 * voters.Count), new(voters.Count));
        foreach (var voter in voters)
        {
            foreach (var key in Keys(voter.ResidentId, voter.Email))
            {
                _present[key] = voter;
            }
        }

        var renamed = formerKeys.Select(key => key.VoterId).ToHashSet();
        var byId = voters.Where(voter => renamed.Contains(voter.Id)).ToDictionary(voter => voter.Id);
        _former = formerKeys
            .Where(key => byId.ContainsKey(key.VoterId))
            .ToLookup(key => (key.Kind, key.Value), key => byId[key.VoterId]);

        Voters = new Voter?[rows.Count];
        Pass(rows, row => row.ResidentId is { } id ? Holder(KeyKind.ResidentId, id) : null);
        Pass(rows, row => row.Email is { } email ? Holder(KeyKind.Email, email) : null);
        Pass(rows, row => Keys(row.ResidentId, row.Email).SelectMany(key => _former[key]).FirstOrDefault(IsAbsent));
        Absent = [.. voters.Where(voter => IsAbsent(voter) && (voter.ResidentId ?? voter.Email) is not null)];
    }

    /// <summary>For each row, its voter, or null if she is new.</summary>
    public Voter?[] Voters { get; }

    /// <summary>Those on the roll, or struck from it, who are in no row.</summary>
    public IReadOnlyList<Voter> Absent { get; }

    public static IEnumerable<(KeyKind Kind, string Value)> Keys(string? residentId, string? email)
    {
        if (residentId is not null)
        {
            yield return (KeyKind.ResidentId, residentId);
        }

        if (email is not null)
        {
            yield return (KeyKind.Email, email);
        }
    }

    public bool IsAbsent(Voter voter) => !_found.Contains(voter);

    public Voter? Holder(KeyKind kind, string value) => _present.GetValueOrDefault((kind, value));

    public IEnumerable<Voter> FormerHolders(KeyKind kind, string value) => _former[(kind, value)];

    private void Pass(IReadOnlyList<VoterRow> rows, Func<VoterRow, Voter?> find)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            if (Voters[i] is null && find(rows[i]) is { } voter && _found.Add(voter))
            {
                Voters[i] = voter;
            }
        }
    }
}
