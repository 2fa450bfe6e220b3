namespace PbPortal.Elections;

internal static class FullWidth
{
    /// <summary>Chinese, Japanese and Korean keyboards type letters, digits and signs in wide forms of their own.</summary>
    public static char ToAscii(char typed) => typed is >= '！' and <= '～' ? (char)(typed - '！' + '!') : typed;
}
