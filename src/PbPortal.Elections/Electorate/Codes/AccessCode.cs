using System.Security.Cryptography;
using System.Text;

namespace PbPortal.Elections.Electorate;

internal static class AccessCode
{
    /// <summary>
    /// 80 random bits: too many to find one even with a city's hashes at hand, so the hash can be a quick one.
    /// </summary>
    public const int Length = 16;

    public static string New() => Crockford.Grouped(Crockford.Random(Length));

    /// <summary>What is stored of a code, however it is typed. Null if the text cannot be a code.</summary>
    public static byte[]? Hash(string? typed) =>
        Crockford.Read(typed, Length) is { } code ? SHA256.HashData(Encoding.ASCII.GetBytes(code)) : null;

    /// <summary>It starts with a letter, or a spreadsheet would take it for a date.</summary>
    public static string? Serial(int? batch, int? number) =>
        batch is null ? null : FormattableString.Invariant($"B{batch}-{number}");
}
