using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Pabulib;

/// <summary>Finds a project's place in the list from the bytes of its id.</summary>
internal sealed class ProjectIndex
{
    private readonly byte[][] _ids;
    private readonly Slot[] _slots;
    private readonly Dictionary<string, int> _loose = new(StringComparer.OrdinalIgnoreCase);

    public ProjectIndex(IReadOnlyList<PbProject> projects)
    {
        _ids = new byte[projects.Count][];
        _slots = new Slot[BitOperations.RoundUpToPowerOf2((uint)projects.Count * 8)];
        for (var place = 0; place < projects.Count; place++)
        {
            var id = projects[place].Id;
            _loose[id] = _loose.ContainsKey(id) ? -1 : place;

            // A cell that holds a quote is itself in quotes, so there the quote is doubled.
            _ids[place] = Encoding.UTF8.GetBytes(id.Replace("\"", "\"\"", StringComparison.Ordinal));
            var key = 0UL;
            foreach (var value in _ids[place])
            {
                key = Extend(key, value);
            }

            var probe = FirstProbe(key);
            while (_slots[probe & (_slots.Length - 1)].Length != 0)
            {
                probe++;
            }

            _slots[probe & (_slots.Length - 1)] = new Slot(key, _ids[place].Length, place);
        }
    }

    /// <summary>
    /// Adds a byte to an id's key, which starts at 0, so that a caller can make the key while it looks for the id's
    /// end. The key of up to eight bytes is those bytes, and needs no further comparison.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Extend(ulong key, byte next) => BitOperations.RotateLeft(key, 8) ^ next;

    /// <summary>The place of the project with exactly this id, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<byte> id, ulong key)
    {
        var slots = _slots;
        for (var probe = FirstProbe(key); slots[probe & (slots.Length - 1)] is { Length: > 0 } slot; probe++)
        {
            if (slot.Key == key && slot.Length == id.Length && (id.Length <= sizeof(ulong) || HasId(slot.Place, id)))
            {
                return slot.Place;
            }
        }

        return -1;
    }

    /// <summary>The place of the only project whose id is this but for spaces and letter case, or -1.</summary>
    public int FindLoosely(ReadOnlySpan<byte> id) =>
        _loose.GetValueOrDefault(CellText.Clean(Encoding.UTF8.GetString(id)), -1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstProbe(ulong key) => (int)((key * 0x9E3779B97F4A7C15) >> 44);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool HasId(int place, ReadOnlySpan<byte> id) => id.SequenceEqual(_ids[place]);

    private readonly record struct Slot(ulong Key, int Length, int Place);
}
