using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.Options;

namespace PbPortal.Elections;

/// <summary>
/// Builds absolute links from the configured address, or else from the one that the server listens on.
/// </summary>
internal sealed class PublicAddress(IOptions<PortalOptions> options, IServer? server = null)
{
    public bool IsConfigured => options.Value.PublicUrl is not null;

    public Uri Root => options.Value.PublicUrl ?? Listening();

    /// <summary>The absolute link to a path such as <c>/e/demo</c>.</summary>
    public string To(string path) => Root.GetLeftPart(UriPartial.Authority) + path;

    private Uri Listening()
    {
        var address = server?.Features.Get<IServerAddressesFeature>()?.Addresses.FirstOrDefault()
            ?? "http://localhost:5000";
        foreach (var everywhere in (string[])["//*", "//+", "//0.0.0.0", "//[::]"])
        {
            address = address.Replace(everywhere, "//localhost", StringComparison.Ordinal);
        }

        return new Uri(address);
    }
}
