namespace PbPortal.Elections.Model;

/// <summary>
/// What a signed-in device holds. It is good while the voter's stamp is unchanged and she is on the roll.
/// </summary>
internal sealed record VoterPass(Guid VoterId, Guid Stamp, Channels Channel)
{
    public static VoterPass For(Voter voter, Channels channel) => new(voter.Id, voter.Stamp, channel);
}
