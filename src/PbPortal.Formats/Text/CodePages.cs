using System.Text;

namespace PbPortal.Formats.Text;

/// <summary>The encodings from before Unicode.</summary>
internal static class CodePages
{
    static CodePages() => Register();

    /// <summary>The code pages to offer someone whose file was guessed wrongly.</summary>
    public static IReadOnlyList<(string Name, string Label)> Choices { get; } =
    [
        ("windows-1252", "Western European"),
        ("windows-1250", "Central European"),
        ("iso-8859-2", "Central European, ISO"),
        ("macintosh", "Western European, Mac"),
        ("ibm850", "Western European, DOS"),
        ("ibm852", "Central European, DOS"),
        ("windows-1251", "Cyrillic"),
        ("windows-1253", "Greek"),
        ("windows-1254", "Turkish"),
        ("windows-1255", "Hebrew"),
        ("windows-1256", "Arabic"),
        ("windows-1257", "Baltic"),
        ("gb18030", "Simplified Chinese"),
        ("big5", "Traditional Chinese"),
        ("shift_jis", "Japanese"),
        ("ks_c_5601-1987", "Korean"),
    ];

    public static void Register() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The encoding with this name or number, or null.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(number, out var page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
