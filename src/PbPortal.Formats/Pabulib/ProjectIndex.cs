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
        for (var project = 0; project < projects.Count; project++)
        {
            var id = projects[project].Id;
            _loose[id] = _loose.ContainsKey(id) ? -1 : project;

            // A cell that holds a quote is itself in quotes, so there the quote is doubled.
            _ids[project] = Encoding.UTF8.GetBytes(id.Replace("\"", "\"\"", StringComparison.Ordinal));
            var key = 0UL;
            foreach (var value in _ids[project])
            {
                key = Extend(key, value);
            }

            var place = Place(key);
            while (_slots[place & (_slots.Length - 1)].Length != 0)
            {
                place++;
            }

            _slots[place & (_slots.Length - 1)] = new Slot(key, _ids[project].Length, project);
        }
    }

    /// <summary>
    /// Adds a byte to an id's key, which starts at 0, so that a caller can make the key while it looks for the id's
    /// end. The key of up to eight bytes is those bytes, and needs no further comparison.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Extend(ulong key, byte next) => BitOperations.RotateLeft(key, 8) ^ next;

    /// <summary>The project with exactly this id, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<byte> id, ulong key)
    {
        var slots = _slots;
        for (var place = Place(key); slots[place & (slots.Length - 1)] is { Length: > 0 } slot; place++)
        {
            if (slot.Key == key && slot.Length == id.Length && (id.Length <= sizeof(ulong) || Is(slot.Project, id)))
            {
                return slot.Project;
            }
        }

        return -1;
    }

    /// <summary>The only project whose id is this but for spaces and letter case, or -1.</summary>
    public int FindLoosely(ReadOnlySpan<byte> id) =>
        _loose.GetValueOrDefault(CellText.Clean(Encoding.UTF8.GetString(id)), -1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(ulong key) => (int)((key * 0x9E3779B97F4A7C15) >> 44);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Is(int project, ReadOnlySpan<byte> id) => id.SequenceEqual(_ids[project]);

    private readonly record struct Slot(ulong Key, int Length, int Project);
}
