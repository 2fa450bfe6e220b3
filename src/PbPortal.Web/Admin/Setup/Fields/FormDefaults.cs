using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.JSInterop;
using PbPortal.Elections;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Admin.Setup.Fields;

/// <summary>What the form of a new election holds before the organiser types.</summary>
internal static partial class FormDefaults
{
    private const int VotingDays = 14;
    private const string DefaultCurrency = "EUR";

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
            Currency = latest?.Currency ?? DefaultCurrency,
        };
        form.SetLanguages(latest?.Languages[0] ?? "en", []);
        StartToday(form, clock);
        return form;
    }

    /// <summary>The settings of an election, a year on: or from today, if that too is past.</summary>
    public static ElectionForm YearAfter(Election election, TimeProvider clock)
    {
        var form = ElectionForm.Of(election);
        form.Slug = null;
        form.Currency = election.Currency.Length > 0 ? election.Currency : DefaultCurrency;
        form.Title = WithNextYear(election.Title);
        if (election.IsImported)
        {
            form.MinSupporters = new ElectionForm().MinSupporters;
        }

        var firstDay = election.DayOf(election.OpensAt).AddYears(1);
        var lastDay = election.DayOf(election.ClosesAt.AddTicks(-1)).AddYears(1);
        if (election.IsImported || firstDay < election.DayOf(clock.GetUtcNow()))
        {
            StartToday(form, clock);
        }
        else
        {
            form.Opens = ZonedTime.OfDay(firstDay);
            form.Closes = ZonedTime.OfDay(lastDay);
        }

        return form;
    }

    private static LocalText WithNextYear(LocalText title)
    {
        LocalText next = NextYear(title.Main);
        foreach (var (language, translation) in title.Translations)
        {
            next = next.WithTranslation(language, NextYear(translation));
        }

        return next;
    }

    private static string NextYear(string title) =>
        Year().Replace(title, year => $"{int.Parse(year.Value, CultureInfo.InvariantCulture) + 1}");

    [GeneratedRegex(@"\b20[0-9]{2}\b")]
    private static partial Regex Year();

    private static void StartToday(ElectionForm form, TimeProvider clock)
    {
        var now = TimeZoneInfo.ConvertTime(clock.GetUtcNow(), TimeZones.Get(form.TimeZone));
        var today = DateOnly.FromDateTime(now.DateTime);
        form.Opens = ZonedTime.OfDay(today);
        form.Closes = ZonedTime.OfDay(today.AddDays(VotingDays - 1));
    }

    private static async Task<string> ZoneOfAsync(IJSRuntime browser)
    {
        await using var format = await browser.InvokeConstructorAsync("Intl.DateTimeFormat");
        var options = await format.InvokeAsync<BrowserOptions>("resolvedOptions");
        return TimeZones.Find(options.TimeZone ?? "")?.Id ?? "UTC";
    }

    private sealed record BrowserOptions(string? TimeZone);
}
