using System.Globalization;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>What all that is written to voters has in common.</summary>
internal static class VoterLetters
{
    /// <summary>Switches to her language, or else the election's, for the rest of the calling async method.</summary>
    public static void WriteFor(Election election, string? language) =>
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo(
            election.Languages.Prepend(language).FirstOrDefault(Languages.All.Contains) ?? Languages.All[0]
        );

    /// <summary><paramref name="subject"/> has a place for the election's title.</summary>
    public static Letter Letter(
        Election election,
        Town town,
        string to,
        string subject,
        params IEnumerable<string?> paragraphs
    )
    {
        var isRehearsal = election.RehearsalOfId is not null;
        string?[] text =
        [
            isRehearsal ? MailText.RehearsalNote : null,
            .. paragraphs,
            $"-- \n{VoterText.Line(town.Name)}",
        ];
        return new Letter(
            to,
            (isRehearsal ? $"[{MailText.Rehearsal}] " : "") + subject.With(Title(election)),
            string.Join("\n\n", text.OfType<string>()) + "\n"
        );
    }

    public static string? Title(Election election) => VoterText.Line(election.Title.Current);
}
