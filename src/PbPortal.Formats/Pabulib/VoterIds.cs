using System.Runtime.CompilerServices;

namespace PbPortal.Formats.Pabulib;

/// <summary>Notices repeated voter ids. It keeps a 64-bit hash of each, which is exact enough for a warning and much smaller.</summary>
internal sealed class VoterIds
{
    private ulong[] _slots = new ulong[1 << 12];
    private int _count;

    public int Repeats { get; private set; }

    public int FirstRepeatLine { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> id, int line)
    {
        if (id.IsEmpty)
        {
            return;
        }

        var hash = 14695981039346656037;
        foreach (var value in id)
        {
            hash = (hash ^ value) * 1099511628211;
        }

        if (!Insert(_slots, hash == 0 ? 1 : hash))
        {
            FirstRepeatLine = Repeats++ == 0 ? line : FirstRepeatLine;
        }
        else if (++_count > _slots.Length / 4 * 3)
        {
            var larger = new ulong[_slots.Length * 4];
            foreach (var kept in _slots)
            {
                if (kept != 0)
                {
                    Insert(larger, kept);
                }
            }

            _slots = larger;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Insert(ulong[] slots, ulong hash)
    {
        var slot = (int)((hash * 0x9E3779B97F4A7C15) >> 33) & (slots.Length - 1);
        while (slots[slot] != 0 && slots[slot] != hash)
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        var isNew = slots[slot] == 0;
        slots[slot] = hash;
        return isNew;
    }
}
