using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Pabulib;

/// <summary>Finds a project's place in the list from the bytes of its id.</summary>
internal sealed class ProjectIndex
{
    public const uint EmptyHash = 2166136261;

    private readonly byte[][] _ids;
    private readonly int[] _slots;
    private readonly Dictionary<string, int> _loose = new(StringComparer.OrdinalIgnoreCase);

    public ProjectIndex(IReadOnlyList<PbProject> projects)
    {
        _ids = new byte[projects.Count][];
        _slots = new int[BitOperations.RoundUpToPowerOf2((uint)projects.Count * 8)];
        for (var project = 0; project < projects.Count; project++)
        {
            var id = projects[project].Id;
            _loose[id] = _loose.ContainsKey(id) ? -1 : project;

            // A cell that holds a quote is itself in quotes, so there the quote is doubled.
            _ids[project] = Encoding.UTF8.GetBytes(id.Replace("\"", "\"\"", StringComparison.Ordinal));
            var hash = EmptyHash;
            foreach (var value in _ids[project])
            {
                hash = Hash(hash, value);
            }

            while (_slots[hash & (_slots.Length - 1)] != 0)
            {
                hash++;
            }

            _slots[hash & (_slots.Length - 1)] = project + 1;
        }
    }

    /// <summary>One step of FNV-1a, so that a caller can hash an id while it looks for its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Hash(uint hash, byte next) => (hash ^ next) * 16777619;

    /// <summary>The project with exactly this id, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<byte> id, uint hash)
    {
        var slots = _slots;
        while (slots[hash++ & (slots.Length - 1)] is > 0 and var slot)
        {
            if (id.SequenceEqual(_ids[slot - 1]))
            {
                return slot - 1;
            }
        }

        return -1;
    }

    /// <summary>The only project whose id is this but for spaces and letter case, or -1.</summary>
    public int FindLoosely(ReadOnlySpan<byte> id) => _loose.GetValueOrDefault(CellText.Clean(Encoding.UTF8.GetString(id)), -1);
}
