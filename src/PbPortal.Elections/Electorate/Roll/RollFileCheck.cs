using PbPortal.Elections.Model;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Finds every reason why a file must not go into the roll, above all that it could give one person two votes. It
/// changes nothing, and must run before <see cref="RollPlan"/> edits the match's voters.
/// </summary>
internal sealed class RollFileCheck(Election election, RollMatch match, RollFileKind file, IReadOnlySet<Guid> voted)
{
    private const int MostVotersNamed = 3;

    private readonly Dictionary<FoldedName, Voter> _absentWhoVoted = AbsentWhoVotedByName(match, voted);

    public List<RowProblem> FindProblems(IReadOnlyList<VoterRow> rows)
    {
        var problems = new List<RowProblem>();
        var fileFault = UnexplainedAbsenceFault() ?? PossibleRenamingFault();
        if (fileFault is not null)
        {
            problems.Add(new RowProblem(RollReport.WholeFile, fileFault));
        }

        foreach (var (row, voter) in rows.Zip(match.Voters))
        {
            if (KeepsBothKeys(row, voter))
            {
                continue;
            }

            foreach (var fault in RowFaults(row, voter))
            {
                problems.Add(new RowProblem(row.Row, fault));
            }
        }

        return problems;
    }

    private static Dictionary<FoldedName, Voter> AbsentWhoVotedByName(RollMatch match, IReadOnlySet<Guid> voted)
    {
        var byName = new Dictionary<FoldedName, Voter>();
        foreach (var voter in match.Absent)
        {
            if (voter.Name is not null && voted.Contains(voter.Id))
            {
                byName[FoldedName.Of(voter.Name, voter.District)] = voter;
            }
        }

        return byName;
    }

    /// <summary>
    /// Such a row can have no fault. Most rows of a correction are like this, and ballots wait while the others are
    /// checked.
    /// </summary>
    private static bool KeepsBothKeys(VoterRow row, Voter? voter) =>
        voter?.ResidentId is not null && voter.ResidentId == row.ResidentId && voter.Email == row.Email;

    private static string Label(Voter voter) => voter.ResidentId ?? voter.Email!;

    private static string FirstLabels(List<Voter> voters)
    {
        var labels = string.Join(", ", voters.Take(MostVotersNamed).Select(Label));
        return voters.Count > MostVotersNamed ? $"{labels} and others" : labels;
    }

    /// <summary>The file leaves voters out, and nobody has said whether they stay.</summary>
    private string? UnexplainedAbsenceFault()
    {
        if (file != RollFileKind.Unstated)
        {
            return null;
        }

        var leftOut = match.Absent.Where(voter => !voter.IsRemoved).ToList();
        if (leftOut.Count == 0)
        {
            return null;
        }

        return $"The file leaves out {leftOut.Count:N0} of the voters on the roll ({FirstLabels(leftOut)}). "
            + "Say above whether it is the whole roll or adds to it.";
    }

    /// <summary>Somebody who has voted is missing, and one of the new voters could be she.</summary>
    private string? PossibleRenamingFault()
    {
        if (file == RollFileKind.Additions)
        {
            return null;
        }

        var bringsNewVoters = match.Voters.Any(voter => voter is null || voter.IsRemoved);
        if (!bringsNewVoters)
        {
            return null;
        }

        var leftOut = match.Absent.Where(HasVoted).ToList();
        if (leftOut.Count == 0)
        {
            return null;
        }

        return $"The file brings new voters and leaves out some who have voted ({FirstLabels(leftOut)}). "
            + "If one of those is in it under a new id or address, that person could vote twice: "
            + "edit the voter on the roll first. "
            + "If the new voters are other people, import the file as an addition first.";
    }

    /// <summary><paramref name="voter"/> is the row's voter, or null if she is new.</summary>
    private IEnumerable<string> RowFaults(VoterRow row, Voter? voter)
    {
        var residentId = row.ResidentId ?? voter?.ResidentId;
        if (residentId is null && election.MixesChannels())
        {
            yield return RollRefusals.NeedsResidentId;
        }

        if (voter is not null && IsAdditionUnderAnotherId(row, voter))
        {
            yield return $"This looks like the voter {voter.ResidentId} under another resident id. "
                + "If it is, edit that voter on the roll. Two voters cannot share an address.";
        }

        if (voter is null && NamesakeWhoVoted(row) is { } namesake)
        {
            yield return $"A voter of this name, {Label(namesake)}, has voted. "
                + "If this is the same person, edit that voter on the roll. If not, add this voter by hand.";
        }

        foreach (var key in VoterKey.AllOf(row.ResidentId, row.Email))
        {
            if (KeyFault(key, voter) is { } fault)
            {
                yield return fault;
            }
        }
    }

    private bool IsAdditionUnderAnotherId(VoterRow row, Voter voter)
    {
        if (file != RollFileKind.Additions || voter.IsRemoved)
        {
            return false;
        }

        var bothHaveIds = voter.ResidentId is not null && row.ResidentId is not null;
        return bothHaveIds && row.ResidentId != voter.ResidentId;
    }

    /// <summary>An absent voter with the row's name and district, unless resident ids tell the two apart.</summary>
    private Voter? NamesakeWhoVoted(VoterRow row)
    {
        if (_absentWhoVoted.Count == 0 || row.Name is null)
        {
            return null;
        }

        if (!_absentWhoVoted.TryGetValue(FoldedName.Of(row.Name, row.District), out var namesake))
        {
            return null;
        }

        var bothHaveIds = row.ResidentId is not null && namesake.ResidentId is not null;
        return bothHaveIds ? null : namesake;
    }

    /// <summary>Why the row's voter cannot have this key, or null if she can.</summary>
    private string? KeyFault(VoterKey key, Voter? voter)
    {
        var holder = match.Holder(key);
        if (holder is not null && holder == voter)
        {
            return null;
        }

        var holders = match.FormerHolders(key).Append(holder);
        if (holders.Any(other => other is not null && other != voter && HasVoted(other)))
        {
            return RollRefusals.KeyWasUsedToVote(key.Kind);
        }

        if (holder is not null && StaysThoughAbsent(holder))
        {
            return $"The voter {Label(holder)}, who is not in this file, has this {RollRefusals.NameOf(key.Kind)}.";
        }

        return null;
    }

    private bool StaysThoughAbsent(Voter voter) =>
        !voter.IsRemoved && file == RollFileKind.Additions && match.IsAbsent(voter);

    private bool HasVoted(Voter voter) => voted.Contains(voter.Id);

    private readonly record struct FoldedName(string? Name, string? District)
    {
        public static FoldedName Of(string name, string? district) =>
            new(VoterText.Fold(name), VoterText.Fold(district));
    }
}
