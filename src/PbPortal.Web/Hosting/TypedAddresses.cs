using System.Text;
using PbPortal.Elections;

namespace PbPortal.Web.Hosting;

/// <summary>
/// Leads an election's address to its page when it was typed with capitals or in full-width letters, or copied with
/// the end of its sentence. It redirects, because cookies go only to the exact path.
/// </summary>
internal static class TypedAddresses
{
    public static Task RedirectAsync(HttpContext http, RequestDelegate next)
    {
        var request = http.Request;
        var isRead = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (!isRead || !request.Path.StartsWithSegments(ElectionPaths.Root))
        {
            return next(http);
        }

        var meant = Tidy(request.Path.Value!);
        if (meant == request.Path.Value)
        {
            return next(http);
        }

        http.Response.Redirect(new PathString(meant) + request.QueryString);
        return Task.CompletedTask;
    }

    /// <summary>Every address of an election is in lower case, and ends in a letter, a digit or a slash.</summary>
    private static string Tidy(string path)
    {
        var plain = Ascii.IsValid(path) ? path : string.Concat(path.Select(FullWidth.ToAscii));
        var end = plain.Length;
        while (!char.IsLetterOrDigit(plain[end - 1]) && plain[end - 1] != '/')
        {
            end--;
        }

        return plain[..end].ToLowerInvariant();
    }
}
