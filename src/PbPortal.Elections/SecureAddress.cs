namespace PbPortal.Elections;

internal static class SecureAddress
{
    /// <summary>Whether a secret may be sent there: by https, or within this machine.</summary>
    public static bool IsOne(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address)
        && (address.Scheme == "https" || (address.Scheme == "http" && address.IsLoopback));
}
