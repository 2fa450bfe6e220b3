namespace PbPortal.Web.Citizens;

internal static class TextLanguage
{
    /// <summary>
    /// The <c>lang</c> attribute for an organiser's text that is not in the page's language, so that it is pronounced
    /// right.
    /// </summary>
    public static string? LanguageOf(this Election election, LocalText text)
    {
        if (election.Languages is not [var main, ..])
        {
            return null;
        }

        var reader = CitizenCulture.CurrentLanguage;
        var isInReadersLanguage = main == reader || text.Translations.ContainsKey(reader);
        return isInReadersLanguage ? null : main;
    }
}
