using PbPortal.Counting.Outcomes;
using PbPortal.Counting.Rules;

namespace PbPortal.Counting;

/// <summary>
/// What an explanation needs from the ballots. Stored beside the <see cref="Transcript"/>, it makes them unnecessary.
/// </summary>
/// <param name="Metrics">How well the outcome serves the ballots.</param>
/// <param name="Spending">For each project, in list order, where its supporters' money went.</param>
public sealed record Analysis(Metrics Metrics, IReadOnlyList<Spending> Spending)
{
    internal static Analysis Of(PreparedContest contest, Transcript transcript)
    {
        var box = contest.Ballots;
        var placeAmongFunded = new int[box.ProjectCount];
        var paid = new double[box.ProjectCount][];
        var unspent = new double[box.ProjectCount];
        var served = new int[box.ProjectCount];
        for (var project = 0; project < paid.Length; project++)
        {
            paid[project] = new double[transcript.Funded.Count];
            placeAmongFunded[project] = -1;
        }

        for (var i = 0; i < transcript.Funded.Count; i++)
        {
            placeAmongFunded[transcript.Funded[i]] = i;
        }

        var replayer = new Replayer(transcript);
        for (var ballot = 0; ballot < box.Distinct; ballot++)
        {
            var marks = box.Marks(ballot);
            var copies = box.Copies(ballot);
            var left = transcript.Purse;
            var hasWinner = false;
            foreach (var payment in replayer.Follow(marks))
            {
                left = payment.Purse;
                hasWinner |= placeAmongFunded[payment.Project] >= 0;
                if (payment.Paid > 0)
                {
                    foreach (var mark in marks)
                    {
                        paid[mark.Project][placeAmongFunded[payment.Project]] += copies * payment.Paid;
                    }
                }
            }

            foreach (var mark in marks)
            {
                unspent[mark.Project] += copies * left;
                served[mark.Project] += hasWinner ? copies : 0;
            }
        }

        return new Analysis(
            Metrics.Of(contest, transcript),
            [.. paid.Select((row, project) => new Spending(row, unspent[project], served[project]))]
        );
    }
}
