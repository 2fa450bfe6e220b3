using PbPortal.Elections.Model;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// What a file that has passed <see cref="RollFileCheck"/> does to the roll. It edits the match's voters in memory.
/// </summary>
internal sealed class RollPlan
{
    private readonly RollMatch _match;
    private readonly IReadOnlySet<Guid> _voted;

    // A column that is missing or wholly empty says nothing. A blank cell in any other clears the detail.
    private readonly bool _fileHasEmails;
    private readonly bool _fileHasNames;
    private readonly bool _fileHasDistricts;
    private readonly bool _fileHasLanguages;

    private RollPlan(IReadOnlyList<VoterRow> rows, RollMatch match, IReadOnlySet<Guid> voted)
    {
        _match = match;
        _voted = voted;
        _fileHasEmails = rows.Any(row => row.Email is not null);
        _fileHasNames = rows.Any(row => row.Name is not null);
        _fileHasDistricts = rows.Any(row => row.District is not null);
        _fileHasLanguages = rows.Any(row => row.Language is not null);
    }

    public List<Voter> Added { get; } = [];

    /// <summary>Every voter whose stored row must be written again.</summary>
    public HashSet<Voter> Changed { get; } = [];

    public List<FormerKey> FormerKeys { get; } = [];

    /// <summary>Rows that change a voter who is there.</summary>
    public int Updated { get; private set; }

    /// <summary>Rows that leave their voter as she is.</summary>
    public int Unchanged { get; private set; }

    public int StruckOff { get; private set; }

    /// <summary>Voters whom the file moves to another district, but who have voted.</summary>
    public int DistrictsKept { get; private set; }

    public static RollPlan Make(
        IReadOnlyList<VoterRow> rows,
        RollMatch match,
        RollFileKind file,
        IReadOnlySet<Guid> voted
    )
    {
        var plan = new RollPlan(rows, match, voted);
        foreach (var (row, voter) in rows.Zip(match.Voters))
        {
            if (voter is null)
            {
                plan.Add(row);
            }
            else
            {
                plan.Update(voter, row);
            }
        }

        if (file == RollFileKind.WholeRoll)
        {
            plan.StrikeOffAbsent();
        }

        return plan;
    }

    private void Add(VoterRow row)
    {
        var voter = new Voter
        {
            ResidentId = row.ResidentId,
            Email = row.Email,
            Name = row.Name,
            District = row.District,
            Language = row.Language,
        };
        Added.Add(voter);
    }

    private void Update(Voter voter, VoterRow row)
    {
        if (row.Email is not null && row.Email != voter.Email)
        {
            TakeFromAbsentHolder(row.Email);
        }

        var before = Details.Of(voter);
        SetDetails(voter, row);
        if (Details.Of(voter) == before)
        {
            Unchanged++;
            return;
        }

        Changed.Add(voter);
        Updated++;
    }

    /// <summary>A holder who is in the file gives the address up by her own row.</summary>
    private void TakeFromAbsentHolder(string email)
    {
        var holder = _match.Holder(new VoterKey(KeyKind.Email, email));
        if (holder is not null && _match.IsAbsent(holder))
        {
            FormerKeys.AddRange(holder.Rekey(holder.ResidentId, email: null));
            Changed.Add(holder);
        }
    }

    private void SetDetails(Voter voter, VoterRow row)
    {
        var residentId = row.ResidentId ?? voter.ResidentId;
        var email = _fileHasEmails ? row.Email : voter.Email;
        FormerKeys.AddRange(voter.Rekey(residentId, email));
        voter.IsRemoved = false;

        if (_fileHasNames)
        {
            voter.Name = row.Name;
        }

        if (_fileHasLanguages)
        {
            voter.Language = row.Language;
        }

        if (_fileHasDistricts && row.District != voter.District)
        {
            SetDistrict(voter, row.District);
        }
    }

    /// <summary>Once she has voted, only its letter case can change.</summary>
    private void SetDistrict(Voter voter, string? district)
    {
        if (_voted.Contains(voter.Id) && !Districts.Comparer.Equals(district, voter.District))
        {
            DistrictsKept++;
            return;
        }

        voter.District = district;
    }

    private void StrikeOffAbsent()
    {
        foreach (var voter in _match.Absent.Where(voter => !voter.IsRemoved))
        {
            voter.IsRemoved = true;
            voter.SignOutEverywhere();
            Changed.Add(voter);
            StruckOff++;
        }
    }

    /// <summary>All that a row can change, for comparing.</summary>
    private readonly record struct Details(
        string? ResidentId,
        string? Email,
        string? Name,
        string? District,
        string? Language,
        bool IsRemoved
    )
    {
        public static Details Of(Voter voter) =>
            new(voter.ResidentId, voter.Email, voter.Name, voter.District, voter.Language, voter.IsRemoved);
    }
}
