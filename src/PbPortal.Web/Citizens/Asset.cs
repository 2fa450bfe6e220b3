namespace PbPortal.Web.Citizens;

internal static class Asset
{
    private static readonly string Build = typeof(Asset).Module.ModuleVersionId.ToString("N")[..8];

    /// <summary>
    /// The address of a static file. A query marks the version, because fingerprinted addresses lose their compression.
    /// </summary>
    public static string Url(string path) => $"/{path}?v={Build}";
}
