using PbPortal.Elections.Casting;
using PbPortal.Elections.Paper;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Tests.Paper;

public sealed class PaperMarksTests
{
    [Theory]
    [InlineData("1", "1:100")]
    [InlineData("3 1 2", "1:34 2:33 3:33")]
    [InlineData("1+2", "1:50 2:50")]
    [InlineData(" 1 ,, 2; ", "1:50 2:50")]
    [InlineData("1*70+2*30", "1:70 2:30")]
    [InlineData("1=7 2:3 3*0", "1:70 2:30")]
    [InlineData("1*1000 2*1", "1:99 2:1")]
    [InlineData("b/4", "B/4:100")]
    [InlineData("-", "")]
    public void A_typed_line_becomes_one_coin(string line, string cents) =>
        Assert.Equal(cents, Enter(line, Election("1", "2", "3", "B/4")));

    [Theory]
    [InlineData("", "Type the ids")]
    [InlineData("1 9", "no project \"9\"")]
    [InlineData("1 1", "Project 1 is there twice")]
    [InlineData("1 2*30", "both crosses and numbers")]
    [InlineData("1*", "whole number")]
    [InlineData("1*-5", "whole number")]
    [InlineData("1*2.5", "whole number")]
    [InlineData("1*99999999999", "whole number")]
    [InlineData("1*0", "gives no points")]
    public void A_bad_line_is_refused_with_its_cause(string line, string cause) =>
        Assert.Contains(cause, Enter(line, Election("1", "2", "3")), StringComparison.Ordinal);

    [Theory]
    [InlineData("A 1*3, A+*1", "A 1:75 A+:25")]
    [InlineData("x:2, x", "x:2:50 x:50")]
    [InlineData("X", "X:100")]
    public void Signs_that_are_part_of_an_id_do_not_split_it(string line, string cents) =>
        Assert.Equal(cents, Enter(line, Election("A 1", "A+", "x:2", "x", "X")));

    [Fact]
    public void The_ballot_limits_apply_on_paper_and_a_withdrawal_spoils_no_sheet()
    {
        var election = Election("1", "2", "3", "4");
        (election.MaxProjects, election.MaxCents) = (3, 60);

        Assert.Contains("at least 2", Enter("1", election), StringComparison.Ordinal);
        Assert.Contains("at most 3", Enter("1 2 3 4", election), StringComparison.Ordinal);
        Assert.Equal("1:60 2:40", Enter("1*90 2*10", election));
        election.Budgets[0].Projects[0].IsWithdrawn = election.Budgets[0].Projects[1].IsWithdrawn = true;
        Assert.Equal("1:34 2:33 3:33", Enter("1 2 3", election));
    }

    [Fact]
    public void A_budget_of_ticks_takes_crosses_only_and_within_its_own_limits()
    {
        var election = Election("1", "2", "3", "4");
        var budget = election.Budgets[0];
        budget.Projects[0].Cost = 100_00;
        budget.Projects[3].Cost = 900_00;
        budget.BallotKind = BallotKind.Ticks;
        budget.MaxProjects = 2;
        budget.MaxCost = 950_00;

        Assert.Equal("1:1 3:1", Enter("3 1", election));
        Assert.Contains("crosses only", Enter("1*70 2*30", election), StringComparison.Ordinal);
        Assert.Contains("at most 2", Enter("1 2 3", election), StringComparison.Ordinal);
        Assert.Contains("950", Enter("1 4", election), StringComparison.Ordinal);
        budget.Projects[3].IsWithdrawn = true;
        Assert.Contains("950", Enter("1 4", election), StringComparison.Ordinal);
    }

    [Fact]
    public void Any_sheet_gives_a_valid_ballot_that_is_the_same_typed_imported_or_retyped_from_the_list()
    {
        var election = Election([.. Enumerable.Range(1, 120).Select(n => $"{n}")]);
        var budget = election.Budgets[0];
        var random = new Random(1);
        for (var sheet = 0; sheet < 200; sheet++)
        {
            var marks = Enumerable
                .Range(0, random.Next(1, 101))
                .Select(_ => new PaperMark($"{random.Next(1, 121)}", random.Next(1, 501)))
                .DistinctBy(mark => mark.ProjectCode)
                .ToList();
            var imported = PaperMarks.ToBallot(election, budget, marks).Value;
            var retyped = PaperMarks.ToBallot(election, budget, PaperMarks.Read(budget, imported.Marks).Value).Value;
            Assert.Null(BallotRules.FaultIn(election, budget, PackedShares.Unpack(imported.Choices)));
            Assert.Equal(imported.Choices, retyped.Choices);
        }
    }

    private static Election Election(params string[] codes)
    {
        var budget = new Budget { Name = "City" };
        budget.Projects.AddRange(
            codes.Select(
                (code, i) =>
                    new Project
                    {
                        Id = new ProjectId(i),
                        Code = code,
                        Name = code,
                    }
            )
        );
        return new Election
        {
            Slug = "test",
            Title = "Test",
            Budgets = { budget },
        };
    }

    /// <summary>The cents of each project, or the refusal.</summary>
    private static string Enter(string line, Election election)
    {
        var budget = election.Budgets[0];
        var marks = PaperMarks.Read(budget, line);
        var ballot = marks.Succeeded
            ? PaperMarks.ToBallot(election, budget, marks.Value)
            : marks.With<PaperBallot>(null);
        return ballot.Succeeded
            ? string.Join(
                ' ',
                PackedShares
                    .Unpack(ballot.Value.Choices)
                    .Select(share => $"{budget.Projects[share.ProjectId.Value].Code}:{share.Cents}")
            )
            : ballot.Problems[0];
    }
}
