using System.Collections.Frozen;
using System.Globalization;
using Microsoft.Net.Http.Headers;
using PbPortal.Elections;
using SameSiteMode = Microsoft.AspNetCore.Http.SameSiteMode;

namespace PbPortal.Web.Citizens;

/// <summary>
/// Picks the language of each request, from the switch or else the browser, and that language's regional formats.
/// The name of the current culture settles both, so it is all that a cache needs in its key.
/// </summary>
/// <remarks>
/// The framework's request localisation takes the whole culture from the first of its providers that answers, so it
/// cannot join the cookie's language to the browser's region. It also accepts a language that the browser refuses with
/// <c>q=0</c>, and its query provider sets no cookie. A provider of our own would hold nearly all of this class.
/// </remarks>
internal static class CitizenCulture
{
    /// <summary>On any address, <c>?lang=pl</c> sets the language and comes back to the same page.</summary>
    public const string Switch = "lang";

    private const string Cookie = "pb-lang";
    private const int MostPreferences = 12;

    /// <summary>A fixed list, so that visitors cannot fill the caches that are kept by culture.</summary>
    private static readonly FrozenDictionary<string, CultureInfo> Cultures = Languages
        .All.Concat(["en-GB", "en-US", "en-IE", "en-CA", "en-AU", "en-NZ", "en-IN", "en-ZA", "fr-BE", "fr-CA", "fr-CH"])
        .Concat(["es-419", "es-MX", "es-AR", "es-CL", "es-CO", "es-PE", "es-US", "pt-BR", "pt-PT"])
        .ToFrozenDictionary(name => name, CultureInfo.GetCultureInfo, StringComparer.OrdinalIgnoreCase);

    /// <summary>The language of the page that is being made, such as <c>pl</c>.</summary>
    public static string CurrentLanguage => CultureInfo.CurrentUICulture.TwoLetterISOLanguageName;

    public static void UseCitizenCulture(this WebApplication app) => app.Use(SetCultureAsync);

    public static CultureInfo Choose(string? switchedTo, IList<string?> acceptLanguage)
    {
        var preferred = PreferredTags(acceptLanguage);
        var language = KnownLanguage(switchedTo)
            ?? preferred.Select(LanguageOf).FirstOrDefault(known => known is not null)
            ?? Languages.All[0];
        var withRegion = preferred.Find(tag => LanguageOf(tag) == language) ?? language;
        return Cultures.GetValueOrDefault(withRegion) ?? Cultures[language];
    }

    /// <summary>The language as the portal spells it, or null if the portal does not speak it.</summary>
    public static string? KnownLanguage(string? language) =>
        Languages.All.FirstOrDefault(known => known.Equals(language, StringComparison.OrdinalIgnoreCase));

    /// <summary>A language's name for itself, as a list shows it.</summary>
    public static string NameOf(string language)
    {
        var culture = Cultures[language];
        return culture.TextInfo.ToUpper(culture.NativeName[0]) + culture.NativeName[1..];
    }

    /// <summary>The address that switches to the language and then shows <paramref name="address"/>.</summary>
    public static string WithSwitch(string address, string language)
    {
        var separator = address.Contains('?', StringComparison.Ordinal) ? '&' : '?';
        return $"{address}{separator}{Switch}={language}";
    }

    public static QueryString QueryWithoutSwitch(HttpRequest request) =>
        QueryString.Create(request.Query.Where(pair => !pair.Key.Equals(Switch, StringComparison.OrdinalIgnoreCase)));

    private static async Task SetCultureAsync(HttpContext http, RequestDelegate next)
    {
        var request = http.Request;
        if (LanguageAskedFor(request) is { } asked)
        {
            RememberAndReload(http, asked);
            return;
        }

        var switchedTo = IsForStaff(request.Path) ? "en" : request.Cookies[Cookie];
        var culture = Choose(switchedTo, request.Headers.AcceptLanguage);
        CultureInfo.CurrentCulture = culture;
        CultureInfo.CurrentUICulture = Cultures[culture.TwoLetterISOLanguageName];
        await next(http);
    }

    private static string? LanguageAskedFor(HttpRequest request) =>
        request.QueryString.HasValue && HttpMethods.IsGet(request.Method) ? KnownLanguage(request.Query[Switch]) : null;

    private static void RememberAndReload(HttpContext http, string language)
    {
        var options = new CookieOptions
        {
            MaxAge = TimeSpan.FromDays(365),
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
        };
        http.Response.Cookies.Append(Cookie, language, options);

        // One slash only, since two would name another site.
        var path = "/" + http.Request.Path.ToUriComponent().TrimStart('/');
        http.Response.Redirect($"{path}{QueryWithoutSwitch(http.Request)}");
    }

    /// <summary>What the browser accepts, best first, such as <c>pt-BR</c>.</summary>
    private static List<string> PreferredTags(IList<string?> acceptLanguage)
    {
        if (!StringWithQualityHeaderValue.TryParseList(acceptLanguage!, out var tags))
        {
            return [];
        }

        return tags.Take(MostPreferences)
            .Where(tag => tag.Quality != 0)
            .OrderByDescending(tag => tag.Quality ?? 1)
            .Select(tag => tag.Value.ToString())
            .ToList();
    }

    private static string? LanguageOf(string tag) => KnownLanguage(tag.Split('-')[0]);

    private static bool IsForStaff(PathString path) =>
        path.StartsWithSegments(AdminPaths.Home)
        || path.StartsWithSegments(AdminPaths.Account)
        || path.StartsWithSegments("/_blazor");
}
