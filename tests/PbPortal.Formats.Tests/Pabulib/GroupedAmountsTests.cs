namespace PbPortal.Formats.Tests.Pabulib;

public class GroupedAmountsTests
{
    [Theory]
    [InlineData("1.000.000", "600.000", "900")]
    [InlineData("1,000,000", "600,000", "900")]
    [InlineData("1000000", "600.000", "900,00")]
    public void One_amount_shows_how_the_others_are_grouped(string budget, string first, string second)
    {
        var file = Pb.Read(Election(budget, first, second));

        Assert.Equal(
            [100_000_000L, 60_000_000L, 90_000L],
            [file.Budget, .. file.Projects.Select(project => project.Cost)]
        );
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_point_that_could_group_digits_is_a_decimal_point_with_a_warning()
    {
        var file = Pb.Read(Election("1000", "600.000", "900"));

        Assert.Equal(60_000, file.Projects[0].Cost);
        Assert.Contains("not as thousands", Assert.Single(file.Warnings).Message, StringComparison.Ordinal);
    }

    private static string Election(string budget, string first, string second) =>
        $"META\nkey;value\nbudget;{budget}\nvote_type;approval\nPROJECTS\n"
        + $"project_id;cost\na;{first}\nb;{second}\nVOTES\nvoter_id;vote\n1;a";
}
