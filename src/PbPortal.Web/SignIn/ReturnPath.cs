using Microsoft.AspNetCore.Http.HttpResults;
using PbPortal.Elections;

namespace PbPortal.Web.SignIn;

/// <summary>Where a voter goes after signing in, which forms and addresses call <c>next</c>.</summary>
internal static class ReturnPath
{
    private const int Longest = 500;

    /// <summary>The path that was asked for if it is on this site, or else the ballot.</summary>
    public static string Checked(Election election, string? asked) =>
        asked is not null && IsOnThisSite(asked) ? asked : ElectionPaths.Vote(election.Slug);

    private static bool IsOnThisSite(string path) =>
        path.StartsWith('/') && path.Length <= Longest && RedirectHttpResult.IsLocalUrl(path) && path.All(IsPlain);

    /// <summary>Browsers drop white space from an address, and read a backslash as a slash.</summary>
    private static bool IsPlain(char character) => char.IsBetween(character, '!', '~') && character != '\\';
}
