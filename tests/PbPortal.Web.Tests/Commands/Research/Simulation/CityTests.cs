using PbPortal.Counting;
using PbPortal.Web.Commands.Research.Simulation;

namespace PbPortal.Web.Tests.Commands.Research.Simulation;

public sealed class CityTests
{
    [Fact]
    public void The_generator_gives_the_reference_sequence_of_SplitMix64()
    {
        var random = new SeededRandom(1234567);

        Assert.Equal(
            [6457827717110365317, 3203168211198807973, 9817491932198370423],
            Enumerable.Range(0, 3).Select(_ => random.NextBits())
        );
    }

    [Fact]
    public void Normal_numbers_are_those_of_the_polar_method_with_the_library_logarithm()
    {
        var (random, twin) = (new SeededRandom(1), new SeededRandom(1));
        for (var i = 0; i < 5000; i++)
        {
            var place = twin.NextInDisc();
            var square = place.SquaredDistanceTo(default);

            Assert.Equal(5 + (2 * place.X * Math.Sqrt(-2 * Math.Log(square) / square)), random.NextNormal(5, 2), 1e-12);
        }
    }

    [Fact]
    public void Four_in_ten_places_are_spread_over_eight_suburbs_and_the_rest_evenly_over_the_centre()
    {
        var random = new SeededRandom(2);

        var draws = Enumerable.Range(0, 20_000).Select(_ => Scenario.Suburbs.NextPlace(random)).ToList();

        var suburbs = draws.Where(draw => draw.Quarter.Watched).CountBy(draw => draw.Quarter).ToList();
        Assert.Equal(8, suburbs.Count);
        Assert.All(suburbs, suburb => Assert.InRange(suburb.Value, 900, 1100));
        Assert.All(suburbs, suburb =>
            Assert.Equal(0.44, Math.Sqrt(suburb.Key.Centre.SquaredDistanceTo(default)), 1e-12)
        );
        Assert.All(draws, draw =>
            Assert.InRange(
                Math.Sqrt(draw.Place.SquaredDistanceTo(draw.Quarter.Centre)),
                0,
                draw.Quarter.Watched ? 0.06 : 0.25
            )
        );
        Assert.InRange(draws.Count(draw => draw.Place.SquaredDistanceTo(default) < 0.125 * 0.125), 2850, 3150);
    }

    [Theory]
    [InlineData(false, 30_000)]
    [InlineData(true, 70_000)]
    public void Costs_follow_their_disc_and_are_at_least_a_thousand(bool dear, double mean)
    {
        var city = new City(Scenario.CheapAndDear, projects: 5000, voters: 1, seed: 3);

        double[] costs =
        [
            .. city.Projects.Where((_, i) => city.Watched[i] == dear).Select(project => project.Cost / 100.0),
        ];

        Assert.InRange(costs.Length, 2400, 2600);
        Assert.Equal(mean, costs.Average(), 600.0);
        Assert.Equal(10_000, Math.Sqrt(costs.Average(cost => Math.Pow(cost - mean, 2))), 400.0);
        Assert.InRange(costs.Min(), 1000, mean);
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(40, 5_000)]
    [InlineData(200, 50_000_000)]
    public void The_nearest_places_are_those_that_sorting_them_all_gives_whatever_the_size_of_the_cells(
        int count,
        int searches
    )
    {
        var random = new SeededRandom(4);
        Place[] places =
        [
            .. Enumerable
                .Range(0, count / 2)
                .SelectMany(_ => Enumerable.Repeat(Scenario.Suburbs.NextPlace(random).Place, 2)),
        ];
        var finder = new NearestPlaces(places, 9, searches);
        var nearest = new int[9];
        for (var i = 0; i < 1000; i++)
        {
            var point = Scenario.CheapAndDear.NextPlace(random).Place;

            finder.Find(point, nearest, new double[9]);

            Assert.Equal(Enumerable.Range(0, count).OrderBy(p => places[p].SquaredDistanceTo(point)).Take(9), nearest);
        }
    }

    [Theory]
    [InlineData(1, 100)]
    [InlineData(7, 10)]
    [InlineData(300, 10)]
    [InlineData(300, 100)]
    public void A_ballot_gives_all_its_points_to_ten_projects_or_to_as_many_as_there_are(int projects, int points)
    {
        var city = new City(Scenario.Suburbs, projects, voters: 1000, seed: 5);
        for (var voter = 0; voter < 1000; voter++)
        {
            var ballot = city.NextBallot((Weights)(voter % 3), points).ToArray();

            Assert.Equal(points, ballot.Sum(mark => mark.Points));
            Assert.Equal(
                Math.Min(10, projects),
                ballot.Where(mark => mark.Points > 0).DistinctBy(mark => mark.Project).Count()
            );
        }
    }

    [Fact]
    public void The_weightings_favour_the_near_the_far_or_neither_among_the_same_projects()
    {
        static Mark[] First(Weights weights) =>
            new City(Scenario.Suburbs, 100, 1, seed: 6).NextBallot(weights, 1_000_000).ToArray();

        var (inverse, distance, equal) = (First(Weights.Inverse), First(Weights.Distance), First(Weights.Equal));

        Assert.Equal(inverse.Select(mark => new Mark(mark.Project, 100_000)), equal);
        Assert.Equal(distance.OrderBy(mark => mark.Points), distance);
        Assert.True(inverse[0].Points > inverse[^1].Points);
        var product = (double)inverse[0].Points * distance[0].Points;
        Assert.All(inverse.Zip(distance), pair =>
            Assert.Equal(1, (double)pair.First.Points * pair.Second.Points / product, 1e-3)
        );
    }
}
