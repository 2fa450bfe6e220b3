using PbPortal.Counting;
using PbPortal.Web.Commands.Research.Simulation;

namespace PbPortal.Web.Tests.Commands.Research.Simulation;

public sealed class ExperimentTests
{
    /// <summary>
    /// Table 2(b) of Skowron, Slinko, Szufa and Talmon, arXiv:2009.02690: shares in per cent, costs in currency units.
    /// </summary>
    private static readonly (
        Rule Rule,
        double Satisfaction,
        double DearShare,
        double Anger,
        double AverageCost
    )[] Paper =
    [
        (Rule.Gs, 21.2, 65, 27.1, 45_000),
        (Rule.Ewt, 24.4, 32, 12.1, 26_000),
        (Rule.Mt, 22.8, 22, 19.7, 25_000),
        (Rule.Gsc, 27.9, 7, 39.0, 25_000),
        (Rule.Ewtc, 24.5, 41, 8.9, 29_000),
        (Rule.Mtc, 24.3, 40, 11.2, 29_000),
    ];

    [Fact]
    public void Scenario_2_comes_within_the_stated_distance_of_every_figure_in_the_paper()
    {
        var means = new Experiment(Scenario.CheapAndDear, Weights.Distance, Remainder.Support).Run(runs: 300, seed: 1);

        Assert.Equal(Paper.Select(row => row.Rule), means.Select(row => row.Rule));
        Assert.All(Paper.Zip(means), rows =>
        {
            var (paper, ours) = rows;
            Assert.Equal(paper.Satisfaction, 100 * ours.Metrics.Satisfaction, 2.5);
            Assert.Equal(paper.Anger, 100 * ours.Metrics.Anger, 3.5);
            Assert.Equal(paper.DearShare, 100 * ours.GroupShare, 5.0);
            Assert.Equal(paper.AverageCost, ours.Metrics.AverageCost / 100, 3_000.0);
        });
    }
}
