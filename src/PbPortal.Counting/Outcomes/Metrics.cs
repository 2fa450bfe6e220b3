using PbPortal.Counting.Outcomes;
using PbPortal.Counting.Rules;

namespace PbPortal.Counting;

/// <summary>How well an outcome serves the counted ballots. With no ballots, every figure is 0.</summary>
/// <param name="Satisfaction">The mean share of a ballot's points that went to funded projects, from 0 to 1.</param>
/// <param name="NormalisedSatisfaction">
/// Satisfaction over the highest that any affordable set without rivals gives; 1 if that is 0.
/// </param>
/// <param name="Anger">The share of ballots with no funded project, from 0 to 1.</param>
/// <param name="AverageCost">The mean cost of the funded projects, in hundredths; 0 if there are none.</param>
public sealed record Metrics(double Satisfaction, double NormalisedSatisfaction, double Anger, double AverageCost)
{
    internal static Metrics Of(PreparedContest contest, Transcript transcript)
    {
        var box = contest.Ballots;
        if (box.Count == 0)
        {
            return new Metrics(0, 0, 0, 0);
        }

        // 1 or 0, so that the loop over marks multiplies and does not branch.
        var funded = new int[box.ProjectCount];
        for (var i = 0; i < transcript.Funded.Count; i++)
        {
            funded[transcript.Funded[i]] = 1;
        }

        var shares = new double[box.ProjectCount];
        var satisfied = 0.0;
        var angry = 0;
        for (var ballot = 0; ballot < box.Distinct; ballot++)
        {
            var marks = box.Marks(ballot);
            var copies = box.Copies(ballot);
            var points = 0L;
            var fundedPoints = 0L;
            foreach (var mark in marks)
            {
                points += mark.Points;
                fundedPoints += funded[mark.Project] * mark.Points;
            }

            satisfied += copies * ((double)fundedPoints / points);
            angry += fundedPoints == 0 ? copies : 0;
            var perPoint = (double)copies / points;
            foreach (var mark in marks)
            {
                shares[mark.Project] += perPoint * mark.Points;
            }
        }

        var highest = Knapsack.Best(contest, shares).Value;
        return new Metrics(
            Satisfaction: satisfied / box.Count,
            NormalisedSatisfaction: satisfied < highest * (1 - 1e-12) ? satisfied / highest : 1,
            Anger: (double)angry / box.Count,
            AverageCost: transcript.Funded.Count == 0 ? 0 : (double)transcript.Spent / transcript.Funded.Count
        );
    }
}
