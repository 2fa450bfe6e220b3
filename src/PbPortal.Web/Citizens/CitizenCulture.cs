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

    public static void UseCitizenCulture(this WebApplication app) =>
        app.Use(
            async (http, next) =>
            {
                var request = http.Request;
                if (
                    request.QueryString.HasValue
                    && HttpMethods.IsGet(request.Method)
                    && Known(request.Query[Switch]) is { } wanted
                )
                {
                    http.Response.Cookies.Append(
                        Cookie,
                        wanted,
                        new()
                        {
                            MaxAge = TimeSpan.FromDays(365),
                            HttpOnly = true,
                            SameSite = SameSiteMode.Lax,
                        }
                    );

                    // One slash only, since two would name another site.
                    http.Response.Redirect(
                        $"/{request.Path.ToUriComponent().TrimStart('/')}{QueryWithoutSwitch(request)}"
                    );
                    return;
                }

                var culture = Choose(
                    IsForStaff(request.Path) ? "en" : request.Cookies[Cookie],
                    request.Headers.AcceptLanguage
                );
                CultureInfo.CurrentCulture = culture;
                CultureInfo.CurrentUICulture = Cultures[culture.TwoLetterISOLanguageName];
                await next(http);
            }
        );

    public static CultureInfo Choose(string? switchedTo, IList<string?> acceptLanguage)
    {
        var preferred = StringWithQualityHeaderValue.TryParseList(acceptLanguage!, out var parsed)
            ? parsed
                .Take(MostPreferences)
                .Where(tag => tag.Quality != 0)
                .OrderByDescending(tag => tag.Quality ?? 1)
                .Select(tag => tag.Value.ToString())
                .ToList()
            : [];
        var language = Known(switchedTo)
            ?? preferred.Select(LanguageOf).FirstOrDefault(known => known is not null)
            ?? Languages.All[0];
        return Cultures.GetValueOrDefault(preferred.Find(tag => LanguageOf(tag) == language) ?? language)
            ?? Cultures[language];
    }

    public static string? Known(string? language) =>
        Languages.All.FirstOrDefault(known => known.Equals(language, StringComparison.OrdinalIgnoreCase));

    /// <summary>A language's name for itself, as a list shows it.</summary>
    public static string NameOf(string language)
    {
        var culture = Cultures[language];
        return culture.TextInfo.ToUpper(culture.NativeName[0]) + culture.NativeName[1..];
    }

    public static QueryString QueryWithoutSwitch(HttpRequest request) =>
        QueryString.Create(request.Query.Where(pair => !pair.Key.Equals(Switch, StringComparison.OrdinalIgnoreCase)));

    private static string? LanguageOf(string tag) => Known(tag.Split('-')[0]);

    private static bool IsForStaff(PathString path) =>
        path.StartsWithSegments("/admin") || path.StartsWithSegments("/account") || path.StartsWithSegments("/_blazor");
}
