using System.Globalization;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>What all that is written to voters has in common.</summary>
internal static class VoterMailLayout
{
    /// <summary>Switches to her language, or else the election's, for the rest of the calling async method.</summary>
    public static void UseLanguageOf(Election election, string? language)
    {
        var preferred = election.Languages.Prepend(language);
        var chosen = preferred.FirstOrDefault(Languages.All.Contains) ?? Languages.All[0];
        var culture = CultureInfo.GetCultureInfo(chosen);
        CultureInfo.CurrentUICulture = culture;
        CultureInfo.CurrentCulture = culture;
    }

    /// <summary><paramref name="subject"/> has a place for the election's title.</summary>
    public static MailContent Write(
        Election election,
        Town town,
        string to,
        string subject,
        IEnumerable<string> paragraphs,
        string? unsubscribeUrl = null
    )
    {
        var fullSubject = subject.With(Title(election));
        var signature = $"-- \n{VoterText.Line(town.Name)}";
        List<string> body = [.. paragraphs, signature];
        if (unsubscribeUrl is not null)
        {
            body.Add($"{MailText.Unsubscribe}\n{unsubscribeUrl}");
        }

        if (election.RehearsalOfId is not null)
        {
            fullSubject = $"[{MailText.Rehearsal}] {fullSubject}";
            body.Insert(0, MailText.RehearsalNote);
        }

        return new MailContent(to, fullSubject, string.Join("\n\n", body) + "\n") { UnsubscribeUrl = unsubscribeUrl };
    }

    public static string Greeting(Voter voter)
    {
        var name = VoterText.Line(voter.Name);
        return name is null ? MailText.Greeting : MailText.GreetingByName.With(name);
    }

    public static string? Title(Election election) => VoterText.Line(election.Title.Current);
}
