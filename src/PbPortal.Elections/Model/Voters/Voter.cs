namespace PbPortal.Elections.Model;

/// <summary>
/// One person in one election. Her code, email address and city sign-in are credentials on this one row.
/// </summary>
internal sealed class Voter
{
    /// <summary>Random, so that it tells nothing about her.</summary>
    public Guid Id { get; set; } = Guid.NewGuid();

    public int ElectionId { get; set; }

    /// <summary>Signed-in devices carry it. A new stamp signs her out everywhere.</summary>
    public Guid Stamp { get; set; } = Guid.NewGuid();

    /// <summary>In upper case.</summary>
    public string? ResidentId { get; set; }

    /// <summary>In lower case.</summary>
    public string? Email { get; set; }

    public string? Name { get; set; }

    /// <summary>Her name as <see cref="VoterText.Fold"/> gives it, which both databases can search alike.</summary>
    public string? SearchName
    {
        get => VoterText.Fold(Name);
        private set => _ = value;
    }

    public string? Language { get; set; }

    /// <summary>She may vote on this district's budgets and on those for everyone. Fixed once she has voted.</summary>
    public string? District { get; set; }

    /// <summary>She may vote on every budget.</summary>
    public bool AllDistricts { get; set; }

    public byte[]? CodeHash { get; set; }

    /// <summary>The <see cref="CodeBatch"/> of her first code.</summary>
    public int? CodeBatch { get; set; }

    /// <summary>Her place in that batch. With the batch's number it is the serial printed on her letter.</summary>
    public int? CodeNumber { get; set; }

    /// <summary>An invitation has been queued for her present address.</summary>
    public bool IsInvited { get; set; }

    /// <summary>The subject that the city's sign-in provider gives her.</summary>
    public string? CitySubject { get; set; }

    /// <summary>Struck from the roll. The row stays, so that putting her back gives her no second vote.</summary>
    public bool IsRemoved { get; set; }

    public bool MayVoteOn(Budget budget) => Districts.Admit(budget, District, AllDistricts);

    public void SignOutEverywhere() => Stamp = Guid.NewGuid();

    /// <summary>
    /// Changes what she is known by, and returns what she no longer is. Whoever signed in by that is signed out.
    /// </summary>
    public List<FormerKey> Rekey(string? residentId, string? email)
    {
        var formerKeys = new List<FormerKey>();
        RetireIfChanged(KeyKind.ResidentId, ResidentId, residentId, formerKeys);
        RetireIfChanged(KeyKind.Email, Email, email, formerKeys);
        if (email != Email)
        {
            IsInvited = false;
        }

        ResidentId = residentId;
        Email = email;
        return formerKeys;
    }

    private void RetireIfChanged(KeyKind kind, string? before, string? after, List<FormerKey> formerKeys)
    {
        if (before is not null && before != after)
        {
            formerKeys.Add(FormerKey.Of(this, kind, before));
            SignOutEverywhere();
        }
    }
}
