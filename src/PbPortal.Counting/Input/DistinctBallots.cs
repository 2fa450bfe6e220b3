using System.Runtime.InteropServices;

namespace PbPortal.Counting;

/// <summary>Merges equal ballots as they arrive. Marks go into chunks, so that growing never copies them.</summary>
internal sealed class DistinctBallots
{
    private const int ChunkBits = 16;

    private readonly List<Mark[]> chunks = [[]];
    private int chunkUsed;
    private Entry[] entries = new Entry[16];

    // Open addressing. A slot holds a ballot's hash in its upper half and its place in entries, plus one, in its lower half.
    private ulong[] slots = new ulong[32];

    public int Count { get; private set; }

    public int MarkCount { get; private set; }

    public ReadOnlySpan<Mark> this[int ballot]
    {
        get
        {
            var entry = entries[ballot];
            return chunks[entry.Location >> ChunkBits].AsSpan(entry.Location & ((1 << ChunkBits) - 1), entry.Length);
        }
    }

    public void Add(ReadOnlySpan<Mark> ballot, int copies)
    {
        var hash = Hash(ballot);
        var slot = (int)hash & (slots.Length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            var known = (int)slots[slot] - 1;
            if (slots[slot] >> 32 == hash && MemoryMarshal.AsBytes(this[known]).SequenceEqual(MemoryMarshal.AsBytes(ballot)))
            {
                entries[known].Copies += copies;
                return;
            }
        }

        entries[Count] = new Entry { Location = Keep(ballot), Length = ballot.Length, Copies = copies };
        slots[slot] = ((ulong)hash << 32) | (uint)++Count;
        if (Count == entries.Length)
        {
            Grow();
        }
    }

    public BallotBox ToBox(int projectCount, int blank)
    {
        var order = BallotOrder.Sort(this, projectCount);
        var starts = new int[Count + 1];
        var copies = new int[Count];
        var marks = new Mark[MarkCount];
        for (var place = 0; place < order.Length; place++)
        {
            var ballot = this[order[place]];
            ballot.CopyTo(marks.AsSpan(starts[place]));
            starts[place + 1] = starts[place] + ballot.Length;
            copies[place] = entries[order[place]].Copies;
        }

        return new BallotBox(projectCount, starts, marks, copies, blank);
    }

    private static uint Hash(ReadOnlySpan<Mark> ballot)
    {
        var hash = 0UL;
        foreach (var mark in ballot)
        {
            hash = (hash ^ (hash >> 29) ^ ((ulong)mark.Points << 16) ^ (uint)mark.Project) * 0x9E3779B97F4A7C15;
        }

        return (uint)(((hash ^ (hash >> 29)) * 0xBF58476D1CE4E5B9) >> 32);
    }

    private int Keep(ReadOnlySpan<Mark> ballot)
    {
        if (ballot.Length > CountLimits.Marks - MarkCount)
        {
            throw CountException.Because($"The distinct ballots have more than {CountLimits.Marks:N0} marks, which is the limit.");
        }

        if (ballot.Length > chunks[^1].Length - chunkUsed)
        {
            chunks.Add(new Mark[Math.Min(2 * Math.Max(chunks[^1].Length, ballot.Length), 1 << ChunkBits)]);
            chunkUsed = 0;
        }

        var location = ((chunks.Count - 1) << ChunkBits) | chunkUsed;
        ballot.CopyTo(chunks[^1].AsSpan(chunkUsed));
        chunkUsed += ballot.Length;
        MarkCount += ballot.Length;
        return location;
    }

    private void Grow()
    {
        Array.Resize(ref entries, 2 * entries.Length);
        var old = slots;
        slots = new ulong[2 * old.Length];
        foreach (var content in old)
        {
            if (content != 0)
            {
                var slot = (int)(content >> 32) & (slots.Length - 1);
                while (slots[slot] != 0)
                {
                    slot = (slot + 1) & (slots.Length - 1);
                }

                slots[slot] = content;
            }
        }
    }

    private struct Entry
    {
        public int Location;
        public int Length;
        public int Copies;
    }
}
