namespace PbPortal.Counting;

/// <summary>
/// Merges equal ballots as they arrive. Marks go into chunks, so that growing never copies them.
/// The loops that run once for each ballot index arrays: code that makes a span of our own structs is not compiled
/// ahead of time, and a short command ends before it is optimised.
/// </summary>
internal sealed class DistinctBallots
{
    private const int LargestChunk = 1 << 16;
    private const int BatchSize = 32;

    private readonly List<Mark[]> chunks = [];
    private Mark[] chunk = new Mark[16];
    private int chunkUsed;
    private StoredBallot[] stored = new StoredBallot[16];
    private int markCount;

    // Open addressing. A slot holds a ballot's hash in its upper half and its place in stored, plus one, in its lower
    // half.
    private ulong[] slots = new ulong[32];

    // The ballots that have arrived but are not looked up yet.
    private readonly Arrival[] batch = new Arrival[BatchSize];
    private readonly ulong[] fetched = new ulong[BatchSize];
    private readonly Mark[] batchMarks;
    private int batchCount;
    private int batchUsed;

    public DistinctBallots(int projectCount)
    {
        chunks.Add(chunk);
        batchMarks = new Mark[Math.Max(projectCount, BatchSize * Math.Min(projectCount, 16))];
    }

    public int Count { get; private set; }

    public int MostPoints { get; private set; } = 1;

    /// <summary>The array that holds a ballot's marks, and where they are in it.</summary>
    public Mark[] Find(int ballot, out int start, out int length)
    {
        ref var known = ref stored[ballot];
        start = known.Start;
        length = known.Length;
        return chunks[known.Chunk];
    }

    /// <summary>
    /// Adds the ballot made of the first <paramref name="length"/> marks, which are in project order.
    /// </summary>
    public void Add(Mark[] marks, int length, int copies)
    {
        if (batchCount == batch.Length || length > batchMarks.Length - batchUsed)
        {
            Flush();
        }

        var hash = 0UL;
        for (var i = 0; i < length; i++)
        {
            batchMarks[batchUsed + i] = marks[i];
            hash = (hash ^ (hash >> 29) ^ ((ulong)marks[i].Points << 16) ^ (uint)marks[i].Project) * 0x9E3779B97F4A7C15;
        }

        var mixed = (uint)(((hash ^ (hash >> 29)) * 0xBF58476D1CE4E5B9) >> 32);
        batch[batchCount++] = new Arrival(mixed, batchUsed, length, copies);
        batchUsed += length;
    }

    public BallotBox ToBox(int projectCount, int blank)
    {
        Flush();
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
            copies[place] = stored[order[place]].Copies;
        }

        return new BallotBox(projectCount, starts, marks, copies, blank);
    }

    /// <summary>
    /// Looks the batch up. A large table is not in the processor's cache, so two loops first read what the lookups
    /// will need: their waits for memory overlap, where those of the lookups would follow one another.
    /// </summary>
    private void Flush()
    {
        for (var i = 0; i < batchCount; i++)
        {
            fetched[i] = slots[(int)batch[i].Hash & (slots.Length - 1)];
        }

        for (var i = 0; i < batchCount; i++)
        {
            if (fetched[i] != 0 && fetched[i] >> 32 == batch[i].Hash)
            {
                var marks = Find((int)fetched[i] - 1, out var start, out var length);
                fetched[i] = (ulong)marks[start + length - 1].Points;
            }
        }

        for (var i = 0; i < batchCount; i++)
        {
            Merge(batch[i]);
        }

        batchCount = 0;
        batchUsed = 0;
    }

    private void Merge(Arrival ballot)
    {
        var slot = (int)ballot.Hash & (slots.Length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            var known = (int)slots[slot] - 1;
            if (slots[slot] >> 32 == ballot.Hash && Matches(known, ballot))
            {
                stored[known].Copies += ballot.Copies;
                return;
            }
        }

        Keep(ballot);
        slots[slot] = ((ulong)ballot.Hash << 32) | (uint)Count;
        if (Count == stored.Length)
        {
            Grow();
        }
    }

    private bool Matches(int known, Arrival ballot)
    {
        var marks = Find(known, out var start, out var length);
        var same = length == ballot.Length;
        for (var i = 0; same && i < length; i++)
        {
            var mark = batchMarks[ballot.Start + i];
            same = marks[start + i].Project == mark.Project && marks[start + i].Points == mark.Points;
        }

        return same;
    }

    private void Keep(Arrival ballot)
    {
        if (ballot.Length > chunk.Length - chunkUsed)
        {
            chunk = new Mark[Math.Min(2 * Math.Max(chunk.Length, ballot.Length), LargestChunk)];
            chunkUsed = 0;
            chunks.Add(chunk);
        }

        stored[Count++] = new StoredBallot
        {
            Chunk = chunks.Count - 1,
            Start = chunkUsed,
            Length = ballot.Length,
            Copies = ballot.Copies,
        };
        for (var i = ballot.Start; i < ballot.Start + ballot.Length; i++)
        {
            chunk[chunkUsed++] = batchMarks[i];
            MostPoints = Math.Max(MostPoints, batchMarks[i].Points);
        }

        markCount += ballot.Length;
    }

    private void Grow()
    {
        var oldStored = stored;
        var oldSlots = slots;
        stored = new StoredBallot[2 * oldStored.Length];
        slots = new ulong[2 * oldSlots.Length];
        Array.Copy(oldStored, stored, Count);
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

    private readonly record struct Arrival(uint Hash, int Start, int Length, int Copies);

    private struct StoredBallot
    {
        public int Chunk;
        public int Start;
        public int Length;
        public int Copies;
    }
}
