using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>Something by which one voter of an election is known.</summary>
internal readonly record struct VoterKey(KeyKind Kind, string Value)
{
    /// <summary>The keys that a roll can give her, without those that are missing.</summary>
    public static IEnumerable<VoterKey> AllOf(string? residentId, string? email)
    {
        if (residentId is not null)
        {
            yield return new VoterKey(KeyKind.ResidentId, residentId);
        }

        if (email is not null)
        {
            yield return new VoterKey(KeyKind.Email, email);
        }
    }
}
