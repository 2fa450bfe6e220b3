using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>An election's own settings, as typed.</summary>
public sealed class ElectionForm
{
    internal const int LongestTitle = 200;
    internal const int LongestDescription = 10_000;
    private const int MostSupporters = 1_000_000;

    /// <summary>The election's revision when the form was filled.</summary>
    public int Revision { get; set; }

    public LocalText Title { get; set; } = LocalText.Empty;

    public LocalText Description { get; set; } = LocalText.Empty;

    /// <summary>Blank to make it from the title.</summary>
    public string? Slug { get; set; }

    public IReadOnlyList<string> Languages { get; private set; } = ["en"];

    public string Currency { get; set; } = "EUR";

    public string TimeZone { get; set; } = "UTC";

    public ZonedTime Opens { get; set; } = new();

    public ZonedTime Closes { get; set; } = new();

    public Rule Rule { get; set; } = Rule.Mtc;

    public Remainder Remainder { get; set; }

    public Excess Excess { get; set; }

    public string? MinSupporters { get; set; } = "1";

    public string? MinProjects { get; set; } = "1";

    public string? MaxProjects { get; set; } = "100";

    public string? MaxCents { get; set; } = "100";

    public bool HoldPublication { get; set; }

    public bool BallotsForAuditorsOnly { get; set; }

    /// <summary>For the public, once the election has opened.</summary>
    public string? Reason { get; set; }

    internal static ElectionForm Of(Election election) =>
        new()
        {
            Revision = election.Revision,
            Title = election.Title,
            Description = election.Description,
            Slug = election.Slug,
            Languages = election.Languages,
            Currency = election.Currency,
            TimeZone = election.TimeZone,
            Opens = ZonedTime.OfOpening(election.OpensAt, election.Zone),
            Closes = ZonedTime.OfDeadline(election.ClosesAt, election.Zone),
            Rule = election.Rule,
            Remainder = election.Remainder,
            Excess = election.Excess,
            MinSupporters = FormReader.Typed(number: election.MinSupporters),
            MinProjects = FormReader.Typed(number: election.MinProjects),
            MaxProjects = FormReader.Typed(number: election.MaxProjects),
            MaxCents = FormReader.Typed(number: election.MaxCents),
            HoldPublication = election.HoldPublication,
            BallotsForAuditorsOnly = election.BallotsForAuditorsOnly,
        };

    /// <summary>
    /// The first is the main one. A text that is already translated into it changes places with that translation.
    /// </summary>
    internal void SetLanguages(string main, IEnumerable<string> others)
    {
        string[] languages = [main, .. others.Except([main])];
        (Title, Description) = (Title.Relanguaged(Languages, languages), Description.Relanguaged(Languages, languages));
        Languages = languages;
    }

    /// <summary>
    /// What may change at any time. If the reader has problems afterwards, the election must be discarded.
    /// </summary>
    internal void WriteTexts(Election election, FormReader reader)
    {
        reader.Require(
            Languages.All(Elections.Languages.All.Contains),
            $"Languages: choose from {string.Join(", ", Elections.Languages.All)}."
        );
        election.SetLanguages(Languages);
        election.Title = reader.Text("Title", Title, Languages, LongestTitle, required: true);
        election.Description = reader.Text("Introduction", Description, Languages, LongestDescription);
    }

    /// <summary>What opening freezes, but for the slug.</summary>
    internal void WriteRules(Election election, FormReader reader)
    {
        WriteDates(election, reader);
        WriteLimits(election, reader);
        election.Currency = Currency.Trim().ToUpperInvariant();
        reader.Require(
            election.Currency.Length == 3 && election.Currency.All(char.IsAsciiLetter),
            "Currency: give its three-letter code, such as EUR."
        );
        reader.Require(
            OptionNames.PracticalRules.Contains(Rule) && Enum.IsDefined(Remainder) && Enum.IsDefined(Excess),
            "Counting rule: this one cannot be used for an election."
        );
        (election.Rule, election.Remainder, election.Excess) = (
            Rule,
            RuleGuide.HasRemainder(Rule) ? Remainder : default,
            RuleGuide.HasExcess(Rule) ? Excess : default
        );
        election.MinSupporters = reader.Number("Supporters that a project needs", MinSupporters, 0, MostSupporters);
        (election.HoldPublication, election.BallotsForAuditorsOnly) = (HoldPublication, BallotsForAuditorsOnly);
    }

    /// <summary>Whether all but the texts are still as <see cref="Of"/> filled them.</summary>
    internal bool HasRulesOf(Election election) => Rules().SequenceEqual(Of(election).Rules());

    private object?[] Rules() =>
        [
            Slug,
            Currency,
            TimeZone,
            Opens.Day,
            Opens.Time,
            Closes.Day,
            Closes.Time,
            Rule,
            Remainder,
            Excess,
            MinSupporters,
            MinProjects,
            MaxProjects,
            MaxCents,
            HoldPublication,
            BallotsForAuditorsOnly,
        ];

    private void WriteDates(Election election, FormReader reader)
    {
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(TimeZone, out var zone) || !zone.HasIanaId)
        {
            reader.Require(false, "Time zone: choose one such as Europe/Warsaw.");
            return;
        }

        (election.TimeZone, election.OpensAt, election.ClosesAt) = (
            zone.Id,
            Opens.ReadOpening(reader, zone),
            Closes.ReadDeadline(reader, zone)
        );
        reader.Require(
            election.ClosesAt == default || election.OpensAt < election.ClosesAt,
            "Voting must close after it opens."
        );
    }

    private void WriteLimits(Election election, FormReader reader)
    {
        var limits = new FormReader();
        var least = election.MinProjects = limits.Number("Fewest projects", MinProjects, 1, Shares.Coin);
        var most = election.MaxProjects = limits.Number("Most projects", MaxProjects, 1, Shares.Coin);
        var cap = election.MaxCents = limits.Number("Most cents for one project", MaxCents, 1, Shares.Coin);
        if (limits.IsClean)
        {
            limits.Require(least <= most, $"No ballot can name at least {least} projects and at most {most}.");
            limits.Require(
                most * cap >= Shares.Coin,
                $"A ballot of at most {most} projects with at most {cap} cents each cannot use the whole coin of 100 cents. Raise one of the two."
            );
        }

        foreach (var problem in limits.Outcome.Problems)
        {
            reader.Require(false, problem);
        }
    }
}
