using System.Runtime.InteropServices;

namespace PbPortal.Counting;

/// <summary>Merges equal ballots as they arrive, and sorts them at the end.</summary>
internal sealed class DistinctBallots
{
    private readonly Dictionary<Mark[], int> copies = new(new ByContent());

    public void Add(ReadOnlySpan<Mark> ballot, int count) =>
        CollectionsMarshal.GetValueRefOrAddDefault(copies, ballot.ToArray(), out _) += count;

    public BallotBox ToBox(int projectCount, int blank)
    {
        var ballots = copies.Keys.ToArray();
        Array.Sort(ballots, (a, b) => MemoryMarshal.Cast<Mark, int>(a).SequenceCompareTo(MemoryMarshal.Cast<Mark, int>(b)));
        var starts = new int[ballots.Length + 1];
        for (var i = 0; i < ballots.Length; i++)
        {
            starts[i + 1] = starts[i] + ballots[i].Length;
        }

        return new BallotBox(projectCount, starts, [.. ballots.SelectMany(b => b)], [.. ballots.Select(b => copies[b])], blank);
    }

    private sealed class ByContent : IEqualityComparer<Mark[]>
    {
        public bool Equals(Mark[]? x, Mark[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(Mark[] ballot)
        {
            var hash = new HashCode();
            hash.AddBytes(MemoryMarshal.AsBytes(ballot.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
