using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.JSInterop;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Setup.Forms;

namespace PbPortal.Web.Admin.Setup.Fields;

internal static partial class FormDefaults
{
    private const int Days = 14;

    /// <summary>
    /// A fortnight from today, in the zone, currency and language of her latest election, or else in her browser's
    /// zone.
    /// </summary>
    public static async Task<ElectionForm> NewAsync(
        IReadOnlyList<Election> earlier,
        IJSRuntime browser,
        TimeProvider clock
    )
    {
        var latest = earlier.FirstOrDefault(election => !election.IsImported);
        var form = new ElectionForm
        {
            TimeZone = latest?.TimeZone ?? await ZoneOfAsync(browser),
            Currency = latest?.Currency ?? "EUR",
        };
        form.SetLanguages(latest?.Languages[0] ?? "en", []);
        return FromToday(form, clock);
    }

    /// <summary>The settings of an election, a year on: or from today, if that too is past.</summary>
    public static ElectionForm YearAfter(Election election, TimeProvider clock)
    {
        var form = ElectionForm.Of(election);
        var (opens, closes) = (election.DayOf(election.OpensAt), election.DayOf(election.ClosesAt.AddTicks(-1)));
        (form.Slug, form.Currency) = (null, election.Currency.Length > 0 ? election.Currency : "EUR");
        form.Title = election.Title.Translations.Aggregate((LocalText)NextYear(election.Title.Main), (title, other) =>
            title.WithTranslation(other.Key, NextYear(other.Value))
        );
        form.MinSupporters = election.IsImported ? new ElectionForm().MinSupporters : form.MinSupporters;
        (form.Opens, form.Closes) = (ZonedTime.OfDay(opens.AddYears(1)), ZonedTime.OfDay(closes.AddYears(1)));
        return election.IsImported || opens.AddYears(1) < election.DayOf(clock.GetUtcNow())
            ? FromToday(form, clock)
            : form;
    }

    private static string NextYear(string title) =>
        Year().Replace(title, year => $"{int.Parse(year.Value, CultureInfo.InvariantCulture) + 1}");

    [GeneratedRegex(@"\b20[0-9]{2}\b")]
    private static partial Regex Year();

    private static ElectionForm FromToday(ElectionForm form, TimeProvider clock)
    {
        var today = DateOnly.FromDateTime(
            TimeZoneInfo.ConvertTimeBySystemTimeZoneId(clock.GetUtcNow(), form.TimeZone).DateTime
        );
        (form.Opens, form.Closes) = (ZonedTime.OfDay(today), ZonedTime.OfDay(today.AddDays(Days - 1)));
        return form;
    }

    private static async Task<string> ZoneOfAsync(IJSRuntime browser)
    {
        await using var format = await browser.InvokeConstructorAsync("Intl.DateTimeFormat");
        var id = (await format.InvokeAsync<BrowserOptions>("resolvedOptions")).TimeZone;
        return TimeZoneInfo.TryFindSystemTimeZoneById(id ?? "", out var zone) && zone.HasIanaId ? zone.Id : "UTC";
    }

    private sealed record BrowserOptions(string? TimeZone);
}
