using System.Text;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.WebUtilities;
using PbPortal.Elections.Access;

namespace PbPortal.Web.OpenId;

/// <summary>
/// ASP.NET Core always posts the client's secret in the form. This moves it to the Authorization header, as in RFC 6749
/// section 2.3.1, unless the operator or the provider's own list of methods says that the form will do.
/// </summary>
internal sealed class ClientSecretHandler(OpenIdConnectOptions options, ClientAuthentication? chosen)
    : DelegatingHandler(new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(5) })
{
    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        var hasSecret = request.Content is FormUrlEncodedContent && !string.IsNullOrEmpty(options.ClientSecret);
        if (hasSecret && await UsesHeaderAsync(cancellationToken))
        {
            var fields = QueryHelpers.ParseQuery(await request.Content!.ReadAsStringAsync(cancellationToken));
            fields.Remove("client_secret");
            request.Content = new FormUrlEncodedContent(
                fields.ToDictionary(field => field.Key, field => field.Value.ToString())
            );

            var pair = $"{Uri.EscapeDataString(options.ClientId!)}:{Uri.EscapeDataString(options.ClientSecret!)}";
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.ASCII.GetBytes(pair)));
        }

        return await base.SendAsync(request, cancellationToken);
    }

    private async Task<bool> UsesHeaderAsync(CancellationToken cancel)
    {
        if (chosen is not null)
        {
            return chosen == ClientAuthentication.Basic;
        }

        var provider = await options.ConfigurationManager!.GetConfigurationAsync(cancel);
        return !provider.TokenEndpointAuthMethodsSupported.Contains("client_secret_post");
    }
}
