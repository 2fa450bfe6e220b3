using PbPortal.Elections;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Voting;

/// <summary>The sentences that depend on how an election is set up.</summary>
internal static class BallotWording
{
    /// <summary>How many projects she may choose. A limit that cannot be reached is not mentioned.</summary>
    public static string HowMany(BallotLimits limits, Budget budget)
    {
        var hasLeast = limits.MinProjects > 1;
        var hasMost = limits.MaxProjects < budget.Projects.Count(project => !project.IsWithdrawn);
        if (hasLeast && hasMost)
        {
            return limits.MinProjects == limits.MaxProjects
                ? VotingText.ChooseExactly.With(limits.MaxProjects)
                : VotingText.ChooseBetween.With(limits.MinProjects, limits.MaxProjects);
        }

        if (hasLeast)
        {
            return VotingText.ChooseAtLeast.With(limits.MinProjects);
        }

        if (hasMost && limits.MaxProjects < Coin.Cents)
        {
            return limits.MaxProjects == 1 ? VotingText.ChooseOne : VotingText.ChooseAtMost.With(limits.MaxProjects);
        }

        return VotingText.ChooseAny;
    }

    /// <summary>What is wrong with choosing this many projects, if anything.</summary>
    public static string? CountFault(BallotLimits limits, int chosen)
    {
        if (chosen == 0 && limits.MinProjects == 1)
        {
            return VotingText.ChooseSomething;
        }

        if (chosen < limits.MinProjects)
        {
            return VotingText.TooFew.With(limits.MinProjects - chosen);
        }

        return chosen > limits.MaxProjects ? VotingText.TooMany.With(chosen - limits.MaxProjects) : null;
    }

    /// <summary>What keeps her choices from being a ballot, or null.</summary>
    public static string? ChoiceFault(Election election, Budget budget, BallotDraft draft)
    {
        var limits = BallotLimits.Of(election, budget);
        var running = draft.OnlyRunningIn(budget);
        var excess = limits.MaxCost is { } cap ? budget.CostOf(running.ProjectIds) - cap : 0;
        return excess > 0 ? VotingText.OverCostBy.With(election.Money(excess)) : CountFault(limits, running.Count);
    }

    /// <summary>What a project needs to take part in the count, where that is more than one vote. Or empty.</summary>
    public static string Minimums(Election election, Budget budget)
    {
        var options = election.CountOptions(budget);
        var isTicks = election.HasTicks(budget);
        var voters = Math.Max(options.MinimumSupporters, isTicks ? options.MinimumPoints : 0);
        var ofVoters = voters > 1 ? VotingText.NeedsVoters.With(voters) : null;
        var ofCents = !isTicks && options.MinimumPoints > 1 ? VotingText.NeedsCents.With(options.MinimumPoints) : null;
        return $"{ofVoters} {ofCents}".Trim();
    }

    /// <summary>One sentence on what she will need to sign in.</summary>
    public static string WhatSheNeeds(Election election)
    {
        var ways = new List<string>();
        if (election.Admits(Channels.AccessCode))
        {
            ways.Add(VotingText.NeedCode);
        }

        if (election.Admits(Channels.AnyEmail))
        {
            ways.Add(
                election.EmailDomains.Count > 0
                    ? VotingText.NeedEmailAt.With(string.Join(", ", election.EmailDomains))
                    : VotingText.NeedEmail
            );
        }
        else if (election.Admits(Channels.EmailRoll))
        {
            ways.Add(VotingText.NeedListedEmail);
        }

        if (election.Admits(Channels.CitySignIn))
        {
            ways.Add(VotingText.NeedCityAccount);
        }

        return ways.Count == 0
            ? VotingText.OnlyInPerson
            : VotingText.YouWillNeed.With(string.Join($" {VotingText.Or} ", ways));
    }

    /// <summary>Why a ballot was not cast.</summary>
    public static string Refusal(CastStatus status, Election election, BallotLimits limits) =>
        status switch
        {
            CastStatus.NotOpenYet =>
                $"{VotingText.NotOpenYet}. {VotingText.OpensOn.With(election.Moment(election.OpensAt))}",
            CastStatus.Closed => VotingText.RefusedClosed,
            CastStatus.SignedOut => VotingText.SignedOutText,
            CastStatus.NotHerBudget => VotingText.NotHerBudgetText,
            CastStatus.Empty => VotingText.ChooseSomething,
            CastStatus.UnknownProject or CastStatus.RepeatedProject or CastStatus.BadAmount or CastStatus.WrongTotal =>
                limits.IsTicks ? VotingText.RefusedDamagedTicks : VotingText.RefusedDamaged,
            CastStatus.WithdrawnProject => VotingText.RefusedWithdrawn,
            CastStatus.TooFewProjects => VotingText.ChooseAtLeast.With(limits.MinProjects),
            CastStatus.TooManyProjects => VotingText.ChooseAtMost.With(limits.MaxProjects),
            CastStatus.OverCap => VotingText.OverCap.With(limits.MaxCents),
            CastStatus.OverCost => VotingText.CostCap.With(election.Money(limits.MaxCost ?? 0)),
            CastStatus.VotedOnPaper => VotingText.VotedOnPaperText,
            CastStatus.EarlierBallotStands => VotingText.RefusedEarlierStands,
            CastStatus.StaleForm => VotingText.RefusedStale,
            CastStatus.StartedAgain => Browsing.HistoryText.RefusedStartedAgain,
            CastStatus.Busy => VotingText.RefusedBusy,
            CastStatus.Unconfirmed => VotingText.RefusedUnconfirmed,
            _ => throw new ArgumentOutOfRangeException(nameof(status), status, "This is not a refusal."),
        };
}
