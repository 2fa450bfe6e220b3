using Microsoft.AspNetCore.Http.HttpResults;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.SignIn;

internal static class SignInPaths
{
    private const int LongestNext = 500;

    public static string Of(Election election) => $"/e/{election.Slug}/sign-in";

    public static string Of(Election election, string step, string next) =>
        $"{Of(election)}{step}?next={Uri.EscapeDataString(next)}";

    /// <summary>Where to go after signing in: the path asked for if it is on this site, or else the ballot.</summary>
    public static string Next(Election election, string? asked) =>
        asked is ['/', ..] and { Length: <= LongestNext }
        && RedirectHttpResult.IsLocalUrl(asked)
        && asked.All(character => character is > ' ' and <= '~' and not '\\')
            ? asked
            : $"/e/{election.Slug}/vote";
}
