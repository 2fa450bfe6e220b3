using System.Globalization;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>What can be told about a draft's readiness from the draft alone.</summary>
internal static class Checklist
{
    private const int MostNamed = 5;

    public static IEnumerable<ChecklistItem> OfDates(Election election, DateTimeOffset now)
    {
        var closes = $"{election.Deadline(election.ClosesAt)} ({election.TimeZone})";
        if (election.ClosesAt <= now)
        {
            yield return new(SetupStep.Dates, CheckLevel.Blocks, $"The deadline, {closes}, is in the past.");
            yield break;
        }

        yield return OfStart(election, now);
        yield return new(SetupStep.Dates, CheckLevel.Good, $"It closes on {closes}.");
        yield return new(SetupStep.Dates, CheckLevel.Good, WhatFollowsTheClose(election));
    }

    public static IEnumerable<ChecklistItem> OfBallot(Election election)
    {
        if (election.Budgets.Count == 0)
        {
            return [new(SetupStep.Projects, CheckLevel.Blocks, "There is no budget yet.")];
        }

        return election.Budgets.SelectMany(budget => OfBudget(election, budget)).Concat(OfTranslations(election));
    }

    /// <summary>Spelled out, because a way that was ticked and never saved cannot be added after opening.</summary>
    public static IEnumerable<ChecklistItem> OfChannels(Election election) =>
        Enum.GetValues<Channels>()
            .Where(channel => election.Admits(channel))
            .Select(channel => new ChecklistItem(
                SetupStep.Voters,
                CheckLevel.Good,
                $"Way to vote: {ChannelRules.NameOf(channel)}."
            ));

    /// <summary>Refused with the text of each check that blocks, or done if none does.</summary>
    public static Outcome OutcomeOf(IEnumerable<ChecklistItem> checks) =>
        Outcome.From(checks.Where(check => check.Level == CheckLevel.Blocks).Select(check => check.Text));

    private static ChecklistItem OfStart(Election election, DateTimeOffset now)
    {
        const string StartsAtOnce = "Voting starts as soon as you open it.";
        if (election.DayOf(election.OpensAt) < election.DayOf(now))
        {
            return new(SetupStep.Dates, CheckLevel.Warns, $"The first day of voting is in the past. {StartsAtOnce}");
        }

        if (election.OpensAt <= now)
        {
            return new(SetupStep.Dates, CheckLevel.Good, StartsAtOnce);
        }

        var opens = election.Moment(election.OpensAt);
        return new(SetupStep.Dates, CheckLevel.Good, $"Once you have opened it, voting starts on {opens}.");
    }

    private static string WhatFollowsTheClose(Election election)
    {
        if (election.Admits(Channels.Paper))
        {
            return "The result waits until you have entered the paper ballots and published it.";
        }

        return election.HoldPublication
            ? "The result waits until you publish it."
            : "The portal then counts and publishes by itself.";
    }

    /// <summary>The budget's faults, or one good line if it has none.</summary>
    private static IEnumerable<ChecklistItem> OfBudget(Election election, Budget budget)
    {
        var summary = $"{budget.Projects.Count} projects compete for {election.Money(budget.Amount)}.";
        return FaultsOf(election, budget).DefaultIfEmpty(Good(budget, summary));
    }

    private static IEnumerable<ChecklistItem> FaultsOf(Election election, Budget budget)
    {
        var projects = budget.Projects.FindAll(project => !project.IsWithdrawn);
        if (projects.Count == 0)
        {
            yield return Blocks(budget, "this budget has no projects.");
            yield break;
        }

        var tooDear = projects.FindAll(project => project.Cost > budget.Amount);
        if (tooDear.Count > 0)
        {
            var amount = election.Money(budget.Amount);
            yield return Blocks(budget, $"{Names(tooDear)} would cost more than the whole budget of {amount}.");
        }
        else if (CanAllBeFunded(projects, budget))
        {
            yield return Warns(budget, "there is money for every project, so the vote decides little.");
        }

        var needed = FewestProjectsOnBallot(election);
        if (projects.Count < needed)
        {
            yield return Blocks(
                budget,
                $"the ballot's limits make a voter name at least {needed} projects, "
                    + $"and this budget has {projects.Count}."
            );
        }

        var free = projects.FindAll(project => project.Cost == 0);
        if (free.Count > 0)
        {
            yield return Warns(budget, $"{Names(free)} would cost nothing.");
        }

        var rivalGroups = projects
            .Where(project => project.RivalGroup is not null)
            .GroupBy(project => project.RivalGroup);
        foreach (var alone in rivalGroups.Where(group => group.Count() == 1))
        {
            yield return Warns(budget, $"{Names([.. alone])} is alone in the rival group \"{alone.Key}\".");
        }

        var byName = projects.GroupBy(project => project.Name.Main, StringComparer.OrdinalIgnoreCase);
        foreach (var namesakes in byName.Where(group => group.Count() > 1))
        {
            yield return Warns(budget, $"{namesakes.Count()} projects are named \"{namesakes.Key}\".");
        }
    }

    private static bool CanAllBeFunded(List<Project> projects, Budget budget) =>
        projects.Sum(project => project.Cost) <= budget.Amount
        && projects.TrueForAll(project => project.RivalGroup is null);

    private static int FewestProjectsOnBallot(Election election)
    {
        var toSpendWholeCoin = (Coin.Cents + election.MaxCents - 1) / election.MaxCents;
        return Math.Max(election.MinProjects, toSpendWholeCoin);
    }

    private static IEnumerable<ChecklistItem> OfTranslations(Election election)
    {
        var projects = election.ProjectsOfAllBudgets().ToList();
        foreach (var language in election.Languages.Skip(1))
        {
            var missing = projects.FindAll(project => !project.Name.Translations.ContainsKey(language));
            if (missing.Count > 0)
            {
                var name = CultureInfo.GetCultureInfo(language).EnglishName;
                var text = $"Not yet in {name}, so shown in the main language: {Names(missing)}.";
                yield return new(SetupStep.Projects, CheckLevel.Warns, text);
            }
        }
    }

    private static ChecklistItem Good(Budget budget, string text) => About(budget, CheckLevel.Good, text);

    private static ChecklistItem Warns(Budget budget, string text) => About(budget, CheckLevel.Warns, text);

    private static ChecklistItem Blocks(Budget budget, string text) => About(budget, CheckLevel.Blocks, text);

    private static ChecklistItem About(Budget budget, CheckLevel level, string text) =>
        new(SetupStep.Projects, level, $"{budget.Name.Main}: {text}");

    private static string Names(List<Project> projects)
    {
        var names = string.Join(", ", projects.Take(MostNamed).Select(project => $"\"{project.Name.Main}\""));
        return projects.Count > MostNamed ? $"{names} and {projects.Count - MostNamed} more" : names;
    }
}
