using PbPortal.Counting.Outcomes;
using PbPortal.Counting.Rules;

namespace PbPortal.Counting;

/// <summary>
/// Counts contests. Every method is a pure function, with the same result to the last bit on every machine.
/// </summary>
public static class Counter
{
    /// <summary>The engine's version. It changes whenever any count could give another transcript.</summary>
    public static string Version => "1.0.0";

    /// <summary>Counts a contest, by MTC unless the options name another rule.</summary>
    /// <exception cref="CountException">The contest is past what <see cref="CountLimits"/> allows the rule.</exception>
    public static Transcript Count(Contest contest, CountOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(contest);
        options ??= new CountOptions();
        if (!IsValid(options))
        {
            throw new ArgumentOutOfRangeException(nameof(options), options, "An option has no such value.");
        }

        var prepared = new PreparedContest(contest, options);
        return options.Rule switch
        {
            Rule.Mtc or Rule.Mt => TransferRules.Count(prepared, eliminates: false),
            Rule.Ewtc or Rule.Ewt => TransferRules.Count(prepared, eliminates: true),
            Rule.Mes => EqualShares.Count(prepared),
            Rule.Snw => NashSearch.Count(prepared),
            _ => GreedyRules.Count(prepared),
        };
    }

    /// <summary>The metrics of a count of this contest.</summary>
    public static Metrics Measure(Contest contest, Transcript transcript) =>
        Metrics.Of(PrepareAsCounted(contest, transcript), transcript);

    /// <summary>
    /// The metrics of a count of this contest, and what each project's supporters paid to each winner.
    /// </summary>
    public static Analysis Analyse(Contest contest, Transcript transcript) =>
        Analysis.Of(PrepareAsCounted(contest, transcript), transcript);

    /// <summary>
    /// Follows one ballot, real or made up, through a count. Zeros and struck projects are dropped, and a project named
    /// twice has its points added. Nobody pays under the greedy rules and <see cref="Rule.Snw"/>, so there the whole
    /// purse stays unspent.
    /// </summary>
    /// <exception cref="CountException">A mark has no such project, or points out of range.</exception>
    public static BallotTrace Replay(Transcript transcript, ReadOnlySpan<Mark> ballot)
    {
        ArgumentNullException.ThrowIfNull(transcript);
        var builder = new BallotBoxBuilder(transcript.Projects.Count);
        builder.Add(ballot);
        var marks = Array.FindAll(builder.Build().AllMarks, mark => !IsStruck(transcript.Projects[mark.Project]));
        var purse = marks.Length == 0 ? 0 : transcript.Purse;
        var payments = new Replayer(transcript).Follow(marks).ToArray();
        var unspent = payments.Length == 0 ? purse : payments[^1].Purse;
        return new BallotTrace(purse, payments, unspent);
    }

    private static bool IsValid(CountOptions options) =>
        options.Rule is >= Rule.Mtc and <= Rule.Snw
        && options.Remainder is Remainder.Reach or Remainder.Support
        && options.Excess is >= Excess.Proportional and <= Excess.Egalitarian
        && options.MinimumSupporters >= 0
        && options.MinimumPoints >= 0;

    private static bool IsStruck(ProjectResult project) =>
        project.Fate is Fate.Withdrawn or Fate.TooFewSupporters or Fate.TooFewPoints;

    private static PreparedContest PrepareAsCounted(Contest contest, Transcript transcript)
    {
        ArgumentNullException.ThrowIfNull(contest);
        ArgumentNullException.ThrowIfNull(transcript);
        var prepared = new PreparedContest(contest, transcript.Options);
        var isSameContest =
            prepared.Budget == transcript.Budget
            && prepared.Costs.Length == transcript.Projects.Count
            && prepared.Ballots.Count == transcript.Ballots;
        if (!isSameContest)
        {
            throw new ArgumentException("The transcript is of another contest.", nameof(transcript));
        }

        return prepared;
    }
}
