using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>An election's own settings, as typed.</summary>
public sealed class ElectionForm : MendingForm
{
    internal const int LongestTitle = 200;
    internal const int LongestDescription = 10_000;
    internal const int MostSupporters = 1_000_000;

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

    public string? MinPoints { get; set; } = "0";

    public bool StopAtMisfit { get; set; }

    public BallotKind BallotKind { get; set; }

    public string? MinProjects { get; set; } = "1";

    public string? MaxProjects { get; set; } = "100";

    public string? MaxCents { get; set; } = "100";

    public bool HoldPublication { get; set; }

    public bool BallotsForAuditorsOnly { get; set; }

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
            MinSupporters = FieldReader.Typed(number: election.MinSupporters),
            MinPoints = FieldReader.Typed(number: election.MinPoints),
            StopAtMisfit = election.StopAtMisfit,
            BallotKind = election.BallotKind,
            MinProjects = FieldReader.Typed(number: election.MinProjects),
            MaxProjects = FieldReader.Typed(number: election.MaxProjects),
            MaxCents = FieldReader.Typed(number: election.MaxCents),
            HoldPublication = election.HoldPublication,
            BallotsForAuditorsOnly = election.BallotsForAuditorsOnly,
        };

    /// <summary>
    /// The first is the main one. A text that is already translated into it changes places with that translation.
    /// </summary>
    internal void SetLanguages(string main, IEnumerable<string> others)
    {
        string[] languages = [main, .. others.Except([main])];
        Title = Title.ForLanguages(Languages, languages);
        Description = Description.ForLanguages(Languages, languages);
        Languages = languages;
    }

    /// <summary>
    /// What may change at any time. If the reader has problems afterwards, the election must be discarded.
    /// </summary>
    internal void WriteTexts(Election election, FieldReader reader)
    {
        reader.Require(
            Languages.All(Elections.Languages.All.Contains),
            $"Languages: choose from {string.Join(", ", Elections.Languages.All)}."
        );
        election.SetLanguages(Languages);
        election.Title = reader.Text("Title", Title, Languages, LongestTitle, required: true);
        election.Description = reader.Text("Introduction", Description, Languages, LongestDescription);
    }

    /// <summary>What opening freezes.</summary>
    internal void WriteRules(Election election, FieldReader reader)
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
        election.Rule = Rule;
        election.Remainder = RuleGuide.HasRemainder(Rule) ? Remainder : default;
        election.Excess = RuleGuide.HasExcess(Rule) ? Excess : default;
        election.MinSupporters = reader.Number("Supporters that a project needs", MinSupporters, 0, MostSupporters);
        election.MinPoints = reader.OptionalNumber("Points that a project needs", MinPoints, 0, int.MaxValue) ?? 0;
        election.StopAtMisfit = StopAtMisfit && Rule.IsGreedy();
        election.HoldPublication = HoldPublication;
        election.BallotsForAuditorsOnly = BallotsForAuditorsOnly;
    }

    /// <summary>Whether all but the texts and the slug are still as <see cref="Of"/> filled them.</summary>
    internal bool HasRulesOf(Election election) => FrozenValues().SequenceEqual(Of(election).FrozenValues());

    private object?[] FrozenValues() =>
        [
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
            MinPoints,
            StopAtMisfit,
            BallotKind,
            MinProjects,
            MaxProjects,
            MaxCents,
            HoldPublication,
            BallotsForAuditorsOnly,
        ];

    private void WriteDates(Election election, FieldReader reader)
    {
        if (TimeZones.Find(TimeZone) is not { } zone)
        {
            reader.Refuse("Time zone: choose one such as Europe/Warsaw.");
            return;
        }

        // A stored name stays, so that saving the form is no change of zone.
        election.TimeZone = TimeZone == election.TimeZone ? TimeZone : zone.Id;
        election.OpensAt = Opens.ReadOpening(reader, zone);
        election.ClosesAt = Closes.ReadDeadline(reader, zone);
        var isDeadlineRead = election.ClosesAt != default;
        if (isDeadlineRead)
        {
            reader.Require(election.OpensAt < election.ClosesAt, "Voting must close after it opens.");
        }
    }

    private void WriteLimits(Election election, FieldReader reader)
    {
        // A reader of their own tells whether these three were read, whatever else is wrong with the form.
        var limits = new FieldReader();
        election.MinProjects = limits.Number("Fewest projects", MinProjects, 1, Coin.Cents);
        election.MaxProjects = limits.Number("Most projects", MaxProjects, 1, Coin.Cents);
        election.MaxCents = limits.Number("Most cents for one project", MaxCents, 1, Coin.Cents);
        limits.Require(Enum.IsDefined(BallotKind), "Ballot: choose a coin or ticks.");
        election.BallotKind = BallotKind;
        if (limits.IsClean)
        {
            CheckLimitsAllowABallot(election, reader);
        }

        foreach (var problem in limits.Outcome.Problems)
        {
            reader.Refuse(problem);
        }
    }

    /// <summary>Also together with each budget's own.</summary>
    private static void CheckLimitsAllowABallot(Election election, FieldReader reader)
    {
        var ofElection = BudgetRulesForm.Contradictions(BallotLimits.AsSet(election, budget: null)).ToList();
        var ofBudgets = election.Budgets.SelectMany(budget =>
            BudgetRulesForm
                .Contradictions(BallotLimits.AsSet(election, budget))
                .Select(contradiction => $"With the limits of {budget.Name.Main}: {contradiction}")
        );
        foreach (var contradiction in ofElection.Count > 0 ? ofElection : ofBudgets)
        {
            reader.Refuse(contradiction);
        }
    }
}
