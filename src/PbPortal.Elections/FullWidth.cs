namespace PbPortal.Elections;

internal static class FullWidth
{
    /// <summary>Chinese, Japanese and Korean keyboards type wide forms of letters, digits and signs.</summary>
    public static char ToAscii(char typed) => typed is >= '！' and <= '～' ? (char)(typed - '！' + '!') : typed;
}
