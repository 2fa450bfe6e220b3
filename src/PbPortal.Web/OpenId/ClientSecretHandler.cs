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
        if (!hasSecret)
        {
            return await base.SendAsync(request, cancellationToken);
        }

        var form = await request.Content!.ReadAsStringAsync(cancellationToken);
        var inHeader = await UsesHeaderAsync(cancellationToken);
        var response = await base.SendAsync(WithSecret(request, form, inHeader), cancellationToken);
        if (chosen is not null || !await RefusesClientAsync(response, cancellationToken))
        {
            return response;
        }

        // The list is the provider's, and this client may be registered for the other method.
        response.Dispose();
        return await base.SendAsync(WithSecret(request, form, !inHeader), cancellationToken);
    }

    private static async Task<bool> RefusesClientAsync(HttpResponseMessage response, CancellationToken cancel) =>
        !response.IsSuccessStatusCode
        && (await response.Content.ReadAsStringAsync(cancel)).Contains("invalid_client", StringComparison.Ordinal);

    private HttpRequestMessage WithSecret(HttpRequestMessage request, string form, bool inHeader)
    {
        var fields = QueryHelpers.ParseQuery(form).ToDictionary(field => field.Key, field => field.Value.ToString());
        request.Headers.Authorization = null;
        if (inHeader)
        {
            // A request for a token names the client once. A pushed request for a login must keep the id (RFC 9126).
            if (fields.ContainsKey("grant_type"))
            {
                fields.Remove("client_id");
            }

            fields.Remove("client_secret");
            var pair = $"{Uri.EscapeDataString(options.ClientId!)}:{Uri.EscapeDataString(options.ClientSecret!)}";
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.ASCII.GetBytes(pair)));
        }

        request.Content = new FormUrlEncodedContent(fields);
        return request;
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
