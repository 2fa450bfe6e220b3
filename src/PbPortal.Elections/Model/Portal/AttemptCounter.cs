namespace PbPortal.Elections.Model;

internal sealed class AttemptCounter
{
    public long Id { get; set; }

    public int Count { get; set; }

    /// <summary>The end of the window, in Unix seconds.</summary>
    public long Until { get; set; }
}
