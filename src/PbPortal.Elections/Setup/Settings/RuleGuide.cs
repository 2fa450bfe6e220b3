using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>The rules as an organiser chooses among them.</summary>
internal static class RuleGuide
{
    public static bool HasRemainder(Rule rule) => rule is Rule.Mtc or Rule.Mt;

    public static bool HasExcess(Rule rule) => rule is Rule.Mtc or Rule.Mt or Rule.Ewtc or Rule.Ewt;

    public static (string Name, string Sentence) Of(Rule rule) =>
        rule switch
        {
            Rule.Mtc => (
                "Minimal transfers, by value for money (MTC)",
                "Every voter steers an equal share of the budget, "
                    + "and money that a project does not need or cannot use moves to her other choices."
            ),
            Rule.Mt => (
                "Minimal transfers, by surplus (MT)",
                "Like MTC, but the project whose support is furthest above its cost, or least below it, goes first."
            ),
            Rule.Ewtc => (
                "Elimination with transfers, by value for money (EwTC)",
                "When no project has enough support, "
                    + "the weakest for its cost drops out and its money moves to its voters' other choices."
            ),
            Rule.Ewt => (
                "Elimination with transfers, by surplus (EwT)",
                "When no project has enough support, "
                    + "the one that lacks the most drops out and its money moves to its voters' other choices."
            ),
            Rule.Gs => (
                "Most support (GS)",
                "Projects are funded in order of the money given to them while they fit, "
                    + "so a majority can decide the whole budget."
            ),
            Rule.Gsc => (
                "Most support for the cost (GSC)",
                "Projects are funded in order of the money given to them divided by their cost, "
                    + "which favours cheap ones, and no money moves."
            ),
            Rule.Ge => (
                "Largest surplus (GE)",
                "Projects are funded in order of the money given to them less their cost, and no money moves."
            ),
            Rule.Wm => (
                "Most votes (WM)",
                "Projects are funded in order of their votes while they fit, as in most cities, "
                    + "so a majority can decide the whole budget."
            ),
            Rule.Mes => (
                "Equal Shares (MES)",
                "Every voter gets an equal share of the budget, a project is funded when its voters can pay for it, "
                    + "and most votes spends the rest."
            ),
            _ => throw new ArgumentOutOfRangeException(
                nameof(rule),
                rule,
                "An election cannot be counted by this rule."
            ),
        };

    public static string Of(BallotKind kind) =>
        kind == BallotKind.Coin ? "A coin of 100 cents to split (recommended)" : "Ticks: one vote for each choice";

    public static string PointsHint(BallotKind kind) =>
        kind == BallotKind.Coin ? "In cents, from all voters: one whole coin is 100" : "Each tick is one point";

    public static string Of(Remainder remainder) =>
        remainder == Remainder.Reach
            ? "By all the money that their voters have left"
            : "By the money that they were given";

    public static string Of(Excess excess) =>
        excess switch
        {
            Excess.Proportional => "Each pays the same part of what she gave",
            Excess.Equal => "Each pays the same amount",
            _ => "Each keeps the same amount",
        };
}
