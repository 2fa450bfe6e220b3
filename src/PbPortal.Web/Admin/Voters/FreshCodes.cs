using PbPortal.Elections.Electorate;

namespace PbPortal.Web.Admin.Voters;

/// <summary>Codes that have just been made, and how much of them the organiser has saved.</summary>
internal sealed class FreshCodes(IReadOnlyList<IssuedCode> codes)
{
    /// <summary>As many pages as a browser prints without trouble.</summary>
    public const int LettersPerFile = 1000;

    public const int Shown = 10;

    private readonly HashSet<IssuedCode> _withdrawn = [];

    /// <summary>Those that have not since been reissued or revoked on this page.</summary>
    public IReadOnlyList<IssuedCode> Codes { get; private set; } = [.. codes];

    public int LetterFiles => (codes.Count + LettersPerFile - 1) / LettersPerFile;

    /// <summary>The file of letters that is next to be saved, from 0.</summary>
    public int Part { get; set; }

    public HashSet<int> SavedParts { get; } = [];

    public bool IsListSaved { get; set; }

    /// <summary>A few codes are all on the screen, where she may have read them out or copied them.</summary>
    public bool WouldBeLost => codes.Count > Shown && !IsListSaved && SavedParts.Count < LetterFiles;

    public void Withdraw(Func<IssuedCode, bool> isDead)
    {
        _withdrawn.UnionWith(Codes.Where(isDead));
        Codes = [.. codes.Where(code => !_withdrawn.Contains(code))];
    }

    /// <summary>A withdrawn code leaves a gap, so that no letter moves into a file that is already saved.</summary>
    public List<IssuedCode> InPart(int part) =>
        [.. codes.Skip(part * LettersPerFile).Take(LettersPerFile).Where(code => !_withdrawn.Contains(code))];

    public string NameOfPart(int part) =>
        $"{(part * LettersPerFile) + 1:N0} to {Math.Min((part + 1) * LettersPerFile, codes.Count):N0}"
        + (SavedParts.Contains(part) ? " (saved)" : "");
}
