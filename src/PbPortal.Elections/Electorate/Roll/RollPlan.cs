using PbPortal.Elections.Model;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// What a file does to the roll, or every reason why it must not. It edits the match's voters in memory.
/// </summary>
internal sealed class RollPlan
{
    private readonly Election _election;
    private readonly RollMatch _match;
    private readonly RollFile _file;
    private readonly IReadOnlySet<Guid> _voted;
    private readonly (bool Email, bool Name, bool District, bool Language) _columns;
    private readonly Dictionary<(string, string?), Voter> _absentWhoVoted = [];

    public RollPlan(
        Election election,
        IReadOnlyList<VoterRow> rows,
        RollMatch match,
        RollFile file,
        IReadOnlySet<Guid> voted
    )
    {
        (_election, _match, _file, _voted) = (election, match, file, voted);

        // A column that is missing or wholly empty says nothing. A blank cell in any other clears the detail.
        _columns = (
            rows.Any(r => r.Email is not null),
            rows.Any(r => r.Name is not null),
            rows.Any(r => r.District is not null),
            rows.Any(r => r.Language is not null)
        );
        foreach (var voter in match.Absent.Where(voter => voter.Name is not null && voted.Contains(voter.Id)))
        {
            _absentWhoVoted[(voter.SearchName!, VoterText.Fold(voter.District))] = voter;
        }

        CheckAbsent();
        foreach (var (row, voter) in rows.Zip(match.Voters).Where(pair => !KeepsBothKeys(pair.First, pair.Second)))
        {
            Problems.AddRange(Faults(row, voter).Select(fault => new RowProblem(row.Row, fault)));
        }

        if (Problems.Count == 0)
        {
            foreach (var (row, voter) in rows.Zip(match.Voters))
            {
                Apply(row, voter);
            }

            StrikeOff(file == RollFile.WholeRoll ? match.Absent.Where(voter => !voter.IsRemoved) : []);
        }
    }

    public List<RowProblem> Problems { get; } = [];

    public List<Voter> Added { get; } = [];

    /// <summary>Every voter whose stored row must be written again.</summary>
    public HashSet<Voter> Changed { get; } = [];

    public List<FormerKey> FormerKeys { get; } = [];

    public int Updated { get; private set; }

    public int StruckOff { get; private set; }

    /// <summary>Voters whom the file moves to another district, but who have voted.</summary>
    public int DistrictsKept { get; private set; }

    public static string Spent(KeyKind kind) =>
        $"This {kind.Noun()} is or was that of another voter, who has voted. Giving it to a second voter could give one person two votes.";

    /// <summary>
    /// Such a row can have no fault. Most rows of a correction are like this, and ballots wait while the others are
    /// checked.
    /// </summary>
    private static bool KeepsBothKeys(VoterRow row, Voter? voter) =>
        voter?.ResidentId is { } id && id == row.ResidentId && voter.Email == row.Email;

    private static string Label(Voter voter) => voter.ResidentId ?? voter.Email!;

    private static string Some(List<Voter> voters) =>
        string.Join(", ", voters.Take(3).Select(Label)) + (voters.Count > 3 ? " and others" : "");

    private void CheckAbsent()
    {
        if (_file == RollFile.Unstated && _match.Absent.Where(voter => !voter.IsRemoved).ToList() is [_, ..] left)
        {
            Problems.Add(
                new(
                    0,
                    $"The file leaves out {left.Count:N0} of the voters on the roll ({Some(left)}). Say above whether it is the whole roll or adds to it."
                )
            );
        }
        else if (
            _file != RollFile.Additions
            && _match.Voters.Any(voter => voter is null or { IsRemoved: true })
            && _match.Absent.Where(voter => _voted.Contains(voter.Id)).ToList() is [_, ..] lost
        )
        {
            Problems.Add(
                new(
                    0,
                    $"The file brings new voters and leaves out some who have voted ({Some(lost)}). If one of those is in it under a new id "
                        + "or address, that person could vote twice: edit the voter on the roll first. If the new voters are other people, import the file as an addition first."
                )
            );
        }
    }

    private IEnumerable<string> Faults(VoterRow row, Voter? voter)
    {
        if ((row.ResidentId ?? voter?.ResidentId) is null && _election.MixesChannels())
        {
            yield return RollEditor.NeedsId;
        }

        if (
            _file == RollFile.Additions
            && voter is { IsRemoved: false, ResidentId: { } id }
            && row.ResidentId is { } other
            && other != id
        )
        {
            yield return $"This looks like the voter {id} under another resident id. If it is, edit that voter on the roll. Two voters cannot share an address.";
        }

        if (
            voter is null
            && _absentWhoVoted.Count > 0
            && row.Name is not null
            && _absentWhoVoted.TryGetValue((VoterText.Fold(row.Name)!, VoterText.Fold(row.District)), out var namesake)
            && (row.ResidentId is null || namesake.ResidentId is null)
        )
        {
            yield return $"A voter of this name, {Label(namesake)}, has voted. If this is the same person, edit that voter on the roll. If not, add this voter by hand.";
        }

        foreach (var (kind, value) in RollMatch.Keys(row.ResidentId, row.Email))
        {
            var holder = _match.Holder(kind, value);
            if (holder is not null && holder == voter)
            {
                continue;
            }

            if (
                _match
                    .FormerHolders(kind, value)
                    .Append(holder)
                    .Any(had => had is not null && had != voter && _voted.Contains(had.Id))
            )
            {
                yield return Spent(kind);
            }
            else if (holder is { IsRemoved: false } && _file == RollFile.Additions && _match.IsAbsent(holder))
            {
                yield return $"The voter {Label(holder)}, who is not in this file, has this {kind.Noun()}.";
            }
        }
    }

    private void Apply(VoterRow row, Voter? voter)
    {
        if (voter is null)
        {
            Added.Add(
                new Voter
                {
                    ResidentId = row.ResidentId,
                    Email = row.Email,
                    Name = row.Name,
                    District = row.District,
                    Language = row.Language,
                }
            );
            return;
        }

        if (
            row.Email is not null
            && row.Email != voter.Email
            && _match.Holder(KeyKind.Email, row.Email) is { } holder
            && _match.IsAbsent(holder)
        )
        {
            FormerKeys.AddRange(holder.Rekey(holder.ResidentId, null));
            Changed.Add(holder);
        }

        var before = (voter.ResidentId, voter.Email, voter.Name, voter.District, voter.Language, voter.IsRemoved);
        FormerKeys.AddRange(voter.Rekey(row.ResidentId ?? voter.ResidentId, _columns.Email ? row.Email : voter.Email));
        voter.Name = _columns.Name ? row.Name : voter.Name;
        voter.Language = _columns.Language ? row.Language : voter.Language;
        voter.IsRemoved = false;
        if (_columns.District && row.District != voter.District)
        {
            var isFixed = _voted.Contains(voter.Id) && !Districts.Comparer.Equals(row.District, voter.District);
            voter.District = isFixed ? voter.District : row.District;
            DistrictsKept += isFixed ? 1 : 0;
        }

        if (before != (voter.ResidentId, voter.Email, voter.Name, voter.District, voter.Language, voter.IsRemoved))
        {
            Changed.Add(voter);
            Updated++;
        }
    }

    private void StrikeOff(IEnumerable<Voter> voters)
    {
        foreach (var voter in voters)
        {
            (voter.IsRemoved, voter.Stamp) = (true, Guid.NewGuid());
            Changed.Add(voter);
            StruckOff++;
        }
    }
}
