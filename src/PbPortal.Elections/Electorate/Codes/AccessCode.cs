using System.Security.Cryptography;
using System.Text;

namespace PbPortal.Elections.Electorate;

/// <summary>The code in a voter's letter, and the serial that is printed beside it.</summary>
internal static class AccessCode
{
    /// <summary>
    /// 80 random bits: too many to find one even with a city's hashes at hand, so the hash can be a quick one.
    /// </summary>
    public const int Length = 16;

    public static string New() => ReadableCode.Grouped(ReadableCode.Random(Length));

    /// <summary>What is stored of a code, however it is typed. Null if the text cannot be a code.</summary>
    public static byte[]? Hash(string? typed)
    {
        var code = ReadableCode.Read(typed, Length);
        return code is null ? null : SHA256.HashData(Encoding.ASCII.GetBytes(code));
    }

    /// <summary>It starts with a letter, or a spreadsheet would take it for a date.</summary>
    public static string? Serial(int? batch, int? number) =>
        batch is null ? null : FormattableString.Invariant($"B{batch}-{number}");
}
