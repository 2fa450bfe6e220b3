using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

internal static class Translations
{
    /// <summary>
    /// The text after the election's languages change. A translation into the new main language becomes the main text,
    /// and translations into languages that are gone are dropped, since nobody could see them to mend them.
    /// </summary>
    public static LocalText ForLanguages(this LocalText text, IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        if (before[0] != after[0] && text.Translations.TryGetValue(after[0], out var promoted))
        {
            text = text.WithTranslation(before[0], text.Main).WithMain(promoted);
        }

        var dropped = text.Translations.Keys.Except(after.Skip(1)).ToList();
        foreach (var language in dropped)
        {
            text = text.WithTranslation(language, null);
        }

        return text;
    }

    /// <summary>Gives the election new languages, and brings the texts of its budgets and projects into line.</summary>
    public static void SetLanguages(this Election election, IReadOnlyList<string> languages)
    {
        var before = election.Languages;
        election.Languages = languages;
        foreach (var budget in election.Budgets)
        {
            budget.Name = budget.Name.ForLanguages(before, languages);
            foreach (var project in budget.Projects)
            {
                project.Name = project.Name.ForLanguages(before, languages);
                project.Description = project.Description.ForLanguages(before, languages);
                project.Category = project.Category.ForLanguages(before, languages);
                project.Place = project.Place.ForLanguages(before, languages);
                project.PhotoAlt = project.PhotoAlt.ForLanguages(before, languages);
            }
        }
    }
}
