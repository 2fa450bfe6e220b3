using System.Security.Claims;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;

namespace PbPortal.Web.OpenId;

/// <summary>
/// Reads a provider's claims alike, whatever their shape: a list gives several values, and a member is named like
/// <c>address.locality</c>.
/// </summary>
internal static class ProviderClaims
{
    public static ILookup<string, string> Of(ClaimsPrincipal user) =>
        user.Claims.SelectMany(Flatten).ToLookup(claim => claim.Type, claim => claim.Value);

    public static IEnumerable<Claim> Members(JsonElement json, string prefix = "") =>
        json.EnumerateObject().SelectMany(member => Flatten(prefix + member.Name, member.Value));

    private static IEnumerable<Claim> Flatten(Claim claim)
    {
        var isJson = claim.ValueType is JsonClaimValueTypes.Json or JsonClaimValueTypes.JsonArray;
        return isJson ? Flatten(claim.Type, JsonSerializer.Deserialize<JsonElement>(claim.Value)) : [claim];
    }

    private static IEnumerable<Claim> Flatten(string name, JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => Members(json, name + "."),
            JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Flatten(name, item)),
            JsonValueKind.Null => [],
            _ => [new Claim(name, json.ToString())],
        };
}
