using System.Globalization;
using PbPortal.Elections.Model;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Elections.Setup;

/// <summary>Pabulib files as elections, budgets and projects. Nothing here is saved.</summary>
internal static class PbBudgets
{
    private static readonly string[] DateForms = ["d.M.yyyy", "yyyy-MM-dd"];

    /// <summary>A draft with the files' title, currency and language, and no budgets yet.</summary>
    public static Election NewElection(string slug, IReadOnlyList<PbFile> files, DateTimeOffset now)
    {
        var title = files is [var only] ? only.Value("description") ?? only.Value("unit") : Shared(files, "unit");
        var year = Shared(files, "instance");
        var language = Shared(files, "language")?.ToLowerInvariant();
        return new Election
        {
            Slug = slug,
            Title =
                title is null ? slug
                : year is null || title.Contains(year, StringComparison.Ordinal) ? title
                : $"{title}, {year}",
            Languages = [language is not null && Languages.All.Contains(language) ? language : "en"],
            Currency = files.Select(CurrencyOf).FirstOrDefault(currency => currency is not null) ?? "",
            OpensAt = now,
            ClosesAt = now,
        };
    }

    public static Budget NewBudget(PbFile file)
    {
        var budget = new Budget
        {
            Name = file.Value("subunit") ?? file.Value("district") ?? file.Value("unit") ?? "Budget",
            Amount = file.Budget,
        };
        budget.Projects.AddRange(file.Projects.Select(NewProject));
        return budget;
    }

    public static Project NewProject(PbProject project, int position) =>
        new()
        {
            Code = project.Id,
            Name = project.Name ?? project.Id,
            Cost = project.Cost,
            Description = project.Description,

            // A project has one category here, so that spending by category adds up.
            Category = project.Category?.Split(',')[0],
            Place = project.Other.GetValueOrDefault("place")
                ?? project.Other.GetValueOrDefault("neighborhood")
                ?? project.Other.GetValueOrDefault("subunit"),
            RivalGroup = project.Other.GetValueOrDefault("rival_group"),
            IsWithdrawn = project.Other.GetValueOrDefault("withdrawn") == "1",
            Position = position,
        };

    public static string? CurrencyOf(PbFile file) =>
        file.Value("currency") is { Length: 3 } code && code.All(char.IsAsciiLetter) ? code.ToUpperInvariant() : null;

    /// <summary>The start of the day that META gives, or null if it gives none, or only a year.</summary>
    public static DateTimeOffset? DayOf(PbFile file, string key, TimeZoneInfo zone) =>
        DateTime.TryParseExact(
            file.Value(key),
            DateForms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        ) && day.Year is > 1900 and < 3000
            ? new DateTimeOffset(day, zone.GetUtcOffset(day))
            : null;

    private static string? Shared(IReadOnlyList<PbFile> files, string key) =>
        files.Select(file => file.Value(key)).Distinct().ToList() is [var same] ? same : null;

    private static string? Value(this PbFile file, string key) =>
        file.Meta.GetValueOrDefault(key) is { } value and not "unknown" ? value : null;
}
