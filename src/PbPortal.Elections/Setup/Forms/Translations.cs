using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

internal static class Translations
{
    /// <summary>
    /// The text after the election's languages change. A translation into the new main language becomes the main text,
    /// and translations into languages that are gone are dropped, since nobody could see them to mend them.
    /// </summary>
    public static LocalText Relanguaged(this LocalText text, IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        if (before[0] != after[0] && text.Translations.TryGetValue(after[0], out var promoted))
        {
            text = text.WithTranslation(before[0], text.Main).WithMain(promoted);
        }

        return text
            .Translations.Keys.Except(after.Skip(1))
            .Aggregate(text, (kept, language) => kept.WithTranslation(language, null));
    }

    /// <summary>Gives the election new languages, and brings the texts of its budgets and projects into line.</summary>
    public static void SetLanguages(this Election election, IReadOnlyList<string> languages)
    {
        var before = election.Languages;
        LocalText Moved(LocalText text) => text.Relanguaged(before, languages);
        election.Languages = languages;
        foreach (var budget in election.Budgets)
        {
            budget.Name = Moved(budget.Name);
            foreach (var project in budget.Projects)
            {
                (project.Name, project.Description) = (Moved(project.Name), Moved(project.Description));
                (project.Category, project.Place, project.PhotoAlt) = (
                    Moved(project.Category),
                    Moved(project.Place),
                    Moved(project.PhotoAlt)
                );
            }
        }
    }
}
