using System.Diagnostics;

namespace PbPortal.Elections.Storage;

/// <summary>
/// SQLite has one writer at a time, so while people vote, long work is done in short transactions with room between
/// them. This sizes those parts by how long the last one took.
/// </summary>
internal sealed class PartPace
{
    /// <summary>Work on no more rows than this is over too soon to be worth parting.</summary>
    public const int FewRows = 2000;

    private const int FewestRows = 100;
    private const int MostRows = 20_000;

    private static readonly TimeSpan Aim = TimeSpan.FromMilliseconds(250);

    /// <summary>A writer that finds SQLite locked tries again at least every 100 ms.</summary>
    private static readonly TimeSpan Room = TimeSpan.FromMilliseconds(110);

    private long _partBegan = Stopwatch.GetTimestamp();

    /// <summary>How many rows the next part should have.</summary>
    public int Rows { get; private set; } = 500;

    /// <summary>Call it after each commit.</summary>
    public async Task MakeRoomAsync(CancellationToken stopping = default)
    {
        var factor = Math.Min(2, Aim / Stopwatch.GetElapsedTime(_partBegan));
        Rows = Math.Clamp((int)(Rows * factor), FewestRows, MostRows);
        await Task.Delay(Room, stopping);
        _partBegan = Stopwatch.GetTimestamp();
    }
}
