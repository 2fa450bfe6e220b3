using PbPortal.Elections.Model;

namespace PbPortal.Elections.Casting;

/// <summary>A vote that a voter already has on a budget.</summary>
/// <param name="Channel">How she first voted.</param>
/// <param name="Revision">How often she has cast.</param>
/// <param name="Choices">Her stored ballot. Null unless she has brought its receipt code.</param>
internal readonly record struct EarlierVote(Channels Channel, int Revision, byte[]? Choices)
{
    /// <summary>False for a paper vote, and for a ballot that was cast with another receipt code.</summary>
    public bool IsOpenedByHerCode => Choices is not null;
}
