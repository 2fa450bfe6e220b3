using PbPortal.Counting;

namespace PbPortal.Elections.Model;

/// <summary>What another rule made of one budget's ballots.</summary>
internal sealed class StoredComparison
{
    public int ElectionId { get; set; }

    /// <summary>The budget's place in its election, from 0.</summary>
    public int Place { get; set; }

    public Rule Rule { get; set; }

    public int Form { get; set; }

    public required byte[] Content { get; set; }
}
