namespace PbPortal.Counting;

/// <summary>
/// Merges equal ballots as they arrive. Marks go into chunks, so that growing never copies them.
/// The loops that run once for each ballot index arrays: code that makes a span of our own structs is not compiled
/// ahead of time, and a short command ends before it is optimised.
/// </summary>
internal sealed class DistinctBallots
{
    private const int LargestChunk = 1 << 16;

    private readonly List<Mark[]> chunks = [];
    private Mark[] chunk = new Mark[16];
    private int chunkUsed;
    private Entry[] entries = new Entry[16];
    private int markCount;

    // Open addressing. A slot holds a ballot's hash in its upper half and its place in entries, plus one, in its lower half.
    private ulong[] slots = new ulong[32];

    public DistinctBallots() => chunks.Add(chunk);

    public int Count { get; private set; }

    public int MostPoints { get; private set; } = 1;

    /// <summary>The array that holds a ballot's marks, and where they are in it.</summary>
    public Mark[] Find(int ballot, out int start, out int length)
    {
        ref var entry = ref entries[ballot];
        (start, length) = (entry.Start, entry.Length);
        return chunks[entry.Chunk];
    }

    /// <summary>Adds the ballot made of the first <paramref name="length"/> marks, which are in project order.</summary>
    public void Add(Mark[] marks, int length, int copies)
    {
        var hash = Hash(marks, length);
        var slot = (int)hash & (slots.Length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            var known = (int)slots[slot] - 1;
            if (slots[slot] >> 32 == hash && Matches(known, marks, length))
            {
                entries[known].Copies += copies;
                return;
            }
        }

        Keep(marks, length, copies);
        slots[slot] = ((ulong)hash << 32) | (uint)Count;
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
        var marks = new Mark[markCount];
        for (var place = 0; place < order.Length; place++)
        {
            var source = Find(order[place], out var start, out var length);
            for (var i = 0; i < length; i++)
            {
                marks[starts[place] + i] = source[start + i];
            }

            starts[place + 1] = starts[place] + length;
            copies[place] = entries[order[place]].Copies;
        }

        return new BallotBox(projectCount, starts, marks, copies, blank);
    }

    private static uint Hash(Mark[] marks, int length)
    {
        var hash = 0UL;
        for (var i = 0; i < length; i++)
        {
            hash = (hash ^ (hash >> 29) ^ ((ulong)marks[i].Points << 16) ^ (uint)marks[i].Project) * 0x9E3779B97F4A7C15;
        }

        return (uint)(((hash ^ (hash >> 29)) * 0xBF58476D1CE4E5B9) >> 32);
    }

    private bool Matches(int ballot, Mark[] marks, int length)
    {
        var known = Find(ballot, out var start, out var knownLength);
        var same = knownLength == length;
        for (var i = 0; same && i < length; i++)
        {
            same = known[start + i].Project == marks[i].Project && known[start + i].Points == marks[i].Points;
        }

        return same;
    }

    private void Keep(Mark[] marks, int length, int copies)
    {
        if (length > CountLimits.Marks - markCount)
        {
            throw CountException.Because($"The distinct ballots have more than {CountLimits.Marks:N0} marks, which is the limit.");
        }

        if (length > chunk.Length - chunkUsed)
        {
            (chunk, chunkUsed) = (new Mark[Math.Min(2 * Math.Max(chunk.Length, length), LargestChunk)], 0);
            chunks.Add(chunk);
        }

        entries[Count++] = new Entry { Chunk = chunks.Count - 1, Start = chunkUsed, Length = length, Copies = copies };
        for (var i = 0; i < length; i++)
        {
            chunk[chunkUsed + i] = marks[i];
            MostPoints = Math.Max(MostPoints, marks[i].Points);
        }

        chunkUsed += length;
        markCount += length;
    }

    private void Grow()
    {
        var (oldEntries, oldSlots) = (entries, slots);
        (entries, slots) = (new Entry[2 * oldEntries.Length], new ulong[2 * oldSlots.Length]);
        Array.Copy(oldEntries, entries, Count);
        foreach (var content in oldSlots)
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
        public int Chunk;
        public int Start;
        public int Length;
        public int Copies;
    }
}
