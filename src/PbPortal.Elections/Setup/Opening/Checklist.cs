using System.Globalization;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>What can be told about a draft's readiness from the draft alone.</summary>
internal static class Checklist
{
    private const int MostNamed = 5;

    public static IEnumerable<Check> OfDates(Election election, DateTimeOffset now)
    {
        var closes = $"{election.Deadline(election.ClosesAt)} ({election.TimeZone})";
        if (election.ClosesAt <= now)
        {
            yield return new(SetupStep.Dates, CheckLevel.Blocks, $"The deadline, {closes}, is in the past.");
            yield break;
        }

        yield return election.DayOf(election.OpensAt) < election.DayOf(now)
            ? new(
                SetupStep.Dates,
                CheckLevel.Warns,
                "The first day of voting is in the past. Voting starts as soon as you open it."
            )
            : new(
                SetupStep.Dates,
                CheckLevel.Good,
                election.OpensAt <= now
                    ? "Voting starts as soon as you open it."
                    : $"Once you have opened it, voting starts on {election.Moment(election.OpensAt)}."
            );
        yield return new(SetupStep.Dates, CheckLevel.Good, $"It closes on {closes}.");
        yield return new(
            SetupStep.Dates,
            CheckLevel.Good,
            election switch
            {
                _ when election.Admits(Channels.Paper) =>
                    "The result waits until you have entered the paper ballots and published it.",
                { HoldPublication: true } => "The result waits until you publish it.",
                _ => "The portal then counts and publishes by itself.",
            }
        );
    }

    public static IEnumerable<Check> OfBallot(Election election) =>
        election.Budgets.Count == 0
            ? [new(SetupStep.Projects, CheckLevel.Blocks, "There is no budget yet.")]
            : election
                .Budgets.SelectMany(budget =>
                    OfBudget(election, budget)
                        .DefaultIfEmpty(
                            new(
                                SetupStep.Projects,
                                CheckLevel.Good,
                                $"{budget.Name.Main}: {budget.Projects.Count} projects compete for {election.Money(budget.Amount)}."
                            )
                        )
                )
                .Concat(OfTranslations(election));

    /// <summary>Spelled out, because a way that was ticked and never saved cannot be added after opening.</summary>
    public static IEnumerable<Check> OfWays(Election election) =>
        Enum.GetValues<Channels>()
            .Where(channel => election.Admits(channel))
            .Select(channel => new Check(
                SetupStep.Voters,
                CheckLevel.Good,
                $"Way to vote: {ChannelRules.NameOf(channel)}."
            ));

    private static IEnumerable<Check> OfBudget(Election election, Budget budget)
    {
        Check Found(CheckLevel level, string text) => new(SetupStep.Projects, level, $"{budget.Name.Main}: {text}");
        var projects = budget.Projects.FindAll(project => !project.IsWithdrawn);
        if (projects.Count == 0)
        {
            yield return Found(CheckLevel.Blocks, "this budget has no projects.");
            yield break;
        }

        if (projects.FindAll(project => project.Cost > budget.Amount) is [_, ..] tooDear)
        {
            yield return Found(
                CheckLevel.Blocks,
                $"{Names(tooDear)} would cost more than the whole budget of {election.Money(budget.Amount)}."
            );
        }
        else if (
            projects.Sum(project => project.Cost) <= budget.Amount
            && projects.TrueForAll(project => project.RivalGroup is null)
        )
        {
            yield return Found(CheckLevel.Warns, "there is money for every project, so the vote decides little.");
        }

        var needed = Math.Max(election.MinProjects, (Shares.Coin + election.MaxCents - 1) / election.MaxCents);
        if (projects.Count < needed)
        {
            yield return Found(
                CheckLevel.Blocks,
                $"the ballot's limits make a voter name at least {needed} projects, and this budget has {projects.Count}."
            );
        }

        if (projects.FindAll(project => project.Cost == 0) is [_, ..] free)
        {
            yield return Found(CheckLevel.Warns, $"{Names(free)} would cost nothing.");
        }

        foreach (
            var alone in projects
                .Where(p => p.RivalGroup is not null)
                .GroupBy(p => p.RivalGroup)
                .Where(group => group.Count() == 1)
        )
        {
            yield return Found(CheckLevel.Warns, $"{Names([.. alone])} is alone in the rival group \"{alone.Key}\".");
        }

        foreach (
            var twins in projects
                .GroupBy(project => project.Name.Main, StringComparer.OrdinalIgnoreCase)
                .Where(group => group.Count() > 1)
        )
        {
            yield return Found(CheckLevel.Warns, $"{twins.Count()} projects are named \"{twins.Key}\".");
        }
    }

    private static IEnumerable<Check> OfTranslations(Election election) =>
        from language in election.Languages.Skip(1)
        let missing = election
            .Budgets.SelectMany(budget => budget.Projects)
            .Where(p => !p.Name.Translations.ContainsKey(language))
            .ToList()
        where missing.Count > 0
        let name = CultureInfo.GetCultureInfo(language).EnglishName
        select new Check(
            SetupStep.Projects,
            CheckLevel.Warns,
            $"Not yet in {name}, so shown in the main language: {Names(missing)}."
        );

    private static string Names(List<Project> projects) =>
        string.Join(", ", projects.Take(MostNamed).Select(project => $"\"{project.Name.Main}\""))
        + (projects.Count > MostNamed ? $" and {projects.Count - MostNamed} more" : "");
}
