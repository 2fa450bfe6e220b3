using PbPortal.Elections.Electorate;

namespace PbPortal.Web.Admin.Voters;

/// <summary>Codes that have just been made, and how much of them the organiser has saved.</summary>
internal sealed class NewCodeSet(IReadOnlyList<IssuedCode> codes)
{
    /// <summary>As many pages as a browser prints without trouble.</summary>
    public const int LettersPerFile = 1000;

    public const int MostOnScreen = 10;

    private readonly HashSet<IssuedCode> _withdrawn = [];
    private readonly HashSet<int> _savedLetterFiles = [];

    /// <summary>Those that have not since been reissued or revoked on this page.</summary>
    public IReadOnlyList<IssuedCode> Codes { get; private set; } = [.. codes];

    public int LetterFiles => (codes.Count + LettersPerFile - 1) / LettersPerFile;

    /// <summary>The file of letters that is next to be saved, from 0.</summary>
    public int NextLetterFile { get; set; }

    public bool IsListSaved { get; set; }

    /// <summary>A few codes are all on the screen, where she may have read them out or copied them.</summary>
    public bool WouldBeLost => codes.Count > MostOnScreen && !IsListSaved && !AreLettersSaved;

    private bool AreLettersSaved => _savedLetterFiles.Count >= LetterFiles;

    public void Withdraw(Func<IssuedCode, bool> isDead)
    {
        _withdrawn.UnionWith(Codes.Where(isDead));
        Codes = [.. codes.Where(code => !_withdrawn.Contains(code))];
    }

    /// <summary>A withdrawn code leaves a gap, so that no letter moves into a file that is already saved.</summary>
    public List<IssuedCode> InLetterFile(int file) =>
        [.. codes.Skip(file * LettersPerFile).Take(LettersPerFile).Where(code => !_withdrawn.Contains(code))];

    public void MarkLetterFileSaved(int file)
    {
        _savedLetterFiles.Add(file);
        NextLetterFile = Math.Min(file + 1, LetterFiles - 1);
    }

    public string NameOfLetterFile(int file)
    {
        var first = (file * LettersPerFile) + 1;
        var last = Math.Min((file + 1) * LettersPerFile, codes.Count);
        var range = $"{first:N0} to {last:N0}";
        return _savedLetterFiles.Contains(file) ? $"{range} (saved)" : range;
    }
}
