using System.Text;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Formats.Tests.Spreadsheets;

public class PaperBallotSheetTests
{
    private readonly PaperBallotSheet _reader = new(["007", "8", "B2"]);

    [Theory]
    [InlineData("Ballot,Spoiled,007,8,B2\n1,,60,,40\n2,,,x,\n3,x,,,")]
    [InlineData(
        "Lokal nr 4\n\nKarta;Projekt 7;8: Staw;b2;Razem;Nieważna;Uwagi\n"
            + "1;60%;0;40;100;nie;\n2;-;✓;;;;2 kreski\n3;5;;;;TAK;\nRazem;65;1;40"
    )]
    [InlineData("Ballot,Project,Points,Spoiled\n1,007,60,\n2,8,1,\n1,B2,40,\n3,,,yes")]
    [InlineData("Ballot,Spoiled,7.0,８,B2 Oaks\n1.0,,60.0,,40.0\n2.0,0,,1.0,\n3.0,1,,,")]
    [InlineData("Stimmzettel;Projekt;Punkte;Ungültig\n1;7;60\n;B2;40\n2;8;x\n3;;;ja")]
    [InlineData("N° bulletin;Projets;Points;Nul\n1;007, B2;60, 40\n2;8;1\n3;;;oui")]
    public void A_grid_and_a_list_give_the_same_ballots(string text) =>
        Assert.Equal(["1 007:60 B2:40", "2 8:1", "3 spoiled"], _reader.Try(text).Clean().Select(Show));

    [Fact]
    public void A_grid_needs_no_ballot_numbers_and_a_list_no_points()
    {
        Assert.Equal(["2 007:8", "3 007:7 8:8"], _reader.Try("007,8\n8,\n7,8").Clean().Select(Show));
        Assert.Equal(["1 8:1 B2:1"], _reader.Try("ballot,project\n1,8\n1,B2").Clean().Select(Show));
    }

    [Fact]
    public void Every_problem_of_a_grid_is_listed_at_once() =>
        _reader
            .Try("ballot;007;8;9;total\n1;5;5;;10\n1;5\n2;2,5\n3;-1\n4\n5;x;7\n6;5;4;;10\n;1\n7;1;;3")
            .AssertProblems(
                (1, "column D (\"9\"), which is not a project"),
                (3, "already in row 2"),
                (4, "\"2,5\""),
                (5, "\"-1\""),
                (6, "gives no points"),
                (7, "both ticks and points"),
                (8, "add up to 9"),
                (9, "number is missing")
            );

    [Fact]
    public void Every_problem_of_a_list_is_listed_at_once() =>
        _reader
            .Try("ballot;project;points\n1;8;5\n1;8;5\n2;9;5\n3;8;\n4;;5\n5;8,B2;5\n6;8;2,5")
            .AssertProblems(
                (3, "twice"),
                (4, "no project \"9\""),
                (5, "points are missing"),
                (6, "project is missing"),
                (7, "names 2 projects"),
                (8, "\"2,5\"")
            );

    [Fact]
    public void The_template_has_a_column_for_each_project_and_can_be_filled_in()
    {
        var filled = _reader.Template with
        {
            Rows =
            [
                [1, null, 3, null, 7],
            ],
        };

        Assert.Equal("\uFEFFBallot,Spoiled,007,8,B2\r\n", Encoding.UTF8.GetString(SheetWriter.Csv(_reader.Template)));
        Assert.Equal(["1 007:3 B2:7"], _reader.Read(SheetWriter.Xlsx(filled)).Clean().Select(Show));
    }

    private static string Show(PaperBallotRow row)
    {
        var marks = string.Join(' ', row.Marks.Select(mark => $"{mark.ProjectCode}:{mark.Points}"));
        return $"{row.Number} {(row.Spoiled ? "spoiled" : "")}{marks}";
    }
}
