using System.Numerics;
using System.Runtime.CompilerServices;

namespace PbPortal.Formats.Pabulib;

/// <summary>
/// Notices repeated voter ids. It keeps a 64-bit hash of each, which is exact enough for a warning and much smaller.
/// </summary>
internal sealed class VoterIds
{
    private ulong[] _hashes = new ulong[1024];
    private int[] _lines = new int[1024];
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> id, int line)
    {
        if (id.IsEmpty)
        {
            return;
        }

        // FNV-1a.
        var hash = 14695981039346656037;
        foreach (var value in id)
        {
            hash = (hash ^ value) * 1099511628211;
        }

        if (_count == _hashes.Length)
        {
            Array.Resize(ref _hashes, _count * 2);
            Array.Resize(ref _lines, _count * 2);
        }

        _lines[_count] = line;
        _hashes[_count++] = hash;
    }

    /// <summary>
    /// The number of rows that repeat an id, and the line of the first. One pass at the end lets the cache misses
    /// overlap.
    /// </summary>
    public (int Count, int FirstLine) Repeats()
    {
        var slots = new int[BitOperations.RoundUpToPowerOf2((uint)_count + 1) * 2];
        var repeats = 0;
        var firstLine = 0;
        for (var i = 0; i < _count; i++)
        {
            var slot = (int)((_hashes[i] * 0x9E3779B97F4A7C15) >> 33) & (slots.Length - 1);
            while (slots[slot] != 0 && _hashes[slots[slot] - 1] != _hashes[i])
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            if (slots[slot] == 0)
            {
                slots[slot] = i + 1;
            }
            else
            {
                firstLine = repeats == 0 ? _lines[i] : firstLine;
                repeats++;
            }
        }

        return (repeats, firstLine);
    }
}
