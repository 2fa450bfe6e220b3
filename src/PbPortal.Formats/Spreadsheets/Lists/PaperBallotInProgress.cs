namespace PbPortal.Formats.Spreadsheets;

/// <summary>A paper ballot whose cells are still being read.</summary>
internal sealed class PaperBallotInProgress(int firstRowNumber, string number)
{
    public int FirstRowNumber => firstRowNumber;

    public string Number => number;

    public List<PaperMark> Marks { get; } = [];

    public HashSet<string> ProjectIds { get; } = [];

    public bool Spoiled { get; set; }

    public bool HasTick { get; set; }

    public bool Refused { get; set; }
}
