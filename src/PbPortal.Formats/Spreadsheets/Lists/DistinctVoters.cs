using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>Collects the voters of one file so that each person is one voter.</summary>
internal sealed class DistinctVoters(Table table)
{
    // Short ids such as 1-23 and 12-3 can differ by their punctuation alone.
    private const int ShortestNationalId = 8;

    private readonly Dictionary<string, VoterRow> _byBareId = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _byId = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _byEmail = new(StringComparer.Ordinal);

    public List<VoterRow> Voters { get; } = [];

    public void Add(VoterRow voter)
    {
        var placeById = voter.ResidentId is null ? -1 : _byId.GetValueOrDefault(voter.ResidentId, -1);
        var placeByEmail = voter.Email is null ? -1 : _byEmail.GetValueOrDefault(voter.Email, -1);
        var place = Math.Max(placeById, placeByEmail);
        if (voter is { ResidentId: null, Email: null })
        {
            table.Problem(voter.Row, "The voter has neither an email address nor a resident id.");
        }
        else if (placeById < 0 && Respelled(voter) is { } first)
        {
            table.Problem(
                voter.Row,
                $"The resident id {CellText.Quoted(voter.ResidentId!)} looks like {CellText.Quoted(first.ResidentId!)}"
                    + $" in row {first.Row}. If they are one person, write both alike."
            );
        }
        else if (place < 0)
        {
            Voters.Add(voter);
            Index(Voters.Count - 1);
        }
        else if (placeById >= 0 && placeByEmail >= 0 && placeById != placeByEmail)
        {
            table.Problem(
                voter.Row,
                $"The resident id is that of row {Voters[placeById].Row},"
                    + $" but the email address is that of row {Voters[placeByEmail].Row}."
            );
        }
        else
        {
            Merge(place, voter);
        }
    }

    private static bool Differ(string? one, string? other) =>
        one is not null && other is not null && !one.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>Why two rows that share an id or an address cannot be one voter, or null if they can.</summary>
    private static string? Conflict(VoterRow first, VoterRow repeat)
    {
        if (Differ(first.ResidentId, repeat.ResidentId))
        {
            return $"The address {CellText.Quoted(repeat.Email!)} is also in row {first.Row}, with another resident id."
                + " Two voters cannot share an address.";
        }

        if (Differ(first.Email, repeat.Email))
        {
            return $"The resident id {CellText.Quoted(repeat.ResidentId!)} is also in row {first.Row},"
                + " with another email address.";
        }

        if (Differ(first.District, repeat.District))
        {
            return $"This voter is also in row {first.Row}, but in the district {CellText.Quoted(first.District!)}"
                + $" and not {CellText.Quoted(repeat.District!)}.";
        }

        return null;
    }

    /// <summary>
    /// An earlier voter whose id differs only by punctuation or leading zeros, and who would so get two votes.
    /// </summary>
    private VoterRow? Respelled(VoterRow voter)
    {
        var id = voter.ResidentId ?? "";
        var bare = (id.All(char.IsLetterOrDigit) ? id : string.Concat(id.Where(char.IsLetterOrDigit))).TrimStart('0');
        if (bare.Length < ShortestNationalId)
        {
            return null;
        }

        if (_byBareId.TryAdd(bare, voter))
        {
            return null;
        }

        var earlier = _byBareId[bare];
        return Differ(earlier.ResidentId, id) ? earlier : null;
    }

    private void Merge(int place, VoterRow repeat)
    {
        var first = Voters[place];
        if (Conflict(first, repeat) is { } conflict)
        {
            table.Problem(repeat.Row, conflict);
            return;
        }

        table.Note(
            repeat.Row,
            Differ(first.Name, repeat.Name)
                ? $"This repeats the voter in row {first.Row} under another name, and is imported once."
                    + " If they are two people, each needs her own id or address."
                : $"This repeats the voter in row {first.Row}, who is imported once."
        );
        Voters[place] = new VoterRow(
            first.Row,
            first.ResidentId ?? repeat.ResidentId,
            first.Email ?? repeat.Email,
            first.Name ?? repeat.Name,
            first.District ?? repeat.District,
            first.Language ?? repeat.Language
        );
        Index(place);
    }

    private void Index(int place)
    {
        if (Voters[place].ResidentId is { } id)
        {
            _byId[id] = place;
        }

        if (Voters[place].Email is { } email)
        {
            _byEmail[email] = place;
        }
    }
}
