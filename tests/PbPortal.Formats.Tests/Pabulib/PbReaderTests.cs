using PbPortal.Counting;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Formats.Tests.Pabulib;

public class PbReaderTests
{
    [Fact]
    public void A_clean_file_gives_its_budget_projects_and_merged_ballots()
    {
        var file = Pb.Read(Pb.Clean);

        Assert.Equal(100_050, file.Budget);
        Assert.Equal("Łąki, parki i ścieżki", file.Meta["description"]);
        Assert.Equal(
            [("a1", 60_025L, "Żłobek; etap \"II\""), ("b2", 40_000L, "Łąka, staw"), ("c3", 50_000L, null)],
            file.Projects.Select(p => (p.Id, p.Cost, p.Name))
        );
        Assert.Equal("1", file.Projects[0].Other["selected"]);
        Assert.Equal(["1x b2:2 c3:2", "1x c3:4", "2x a1:3 b2:1"], Pb.Ballots(file));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("approval", "vote", "a,b,a", "1x a:1 b:1")]
    [InlineData("choose-1", "vote", "b", "1x b:1")]
    [InlineData("ordinal", "vote", "c,a,c,b", "1x a:2 b:1 c:3")]
    [InlineData("ordinal", "vote;points", "c,a;7,2", "1x a:2 c:7")]
    [InlineData("cumulative", "vote;points", "a,b,a;1,0,2", "1x a:3")]
    [InlineData("scoring", "vote;points", "a, B;2.0, 1e1", "1x a:2 b:10")]
    [InlineData("approval", "vote", "a,,b,", "1x a:1 b:1")]
    public void Each_type_of_ballot_gets_its_points(string type, string columns, string row, string expected) =>
        Assert.Equal(
            [expected],
            Pb.Ballots(
                Pb.Read(
                    $"META\nkey;value\nbudget;9\nvote_type;{type}\nPROJECTS\n"
                        + $"project_id;cost\na;1\nb;1\nc;1\nVOTES\nvoter_id;{columns}\n1;{row}"
                )
            )
        );

    [Fact]
    public void Empty_votes_are_set_aside_and_still_agree_with_the_header()
    {
        var file = Pb.Read(Pb.With("2;c3;4\n3;b2,c3;2,2", "2;;\n3;b2;0"));

        Assert.Equal((2, 2), (file.Ballots.Count, file.Ballots.Blank));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Points_with_decimals_scale_every_ballot_alike()
    {
        var file = Pb.Read(Pb.With("2,2", "0.5,2.25"));

        Assert.Equal(["1x b2:50 c3:225", "1x c3:400", "2x a1:300 b2:100"], Pb.Ballots(file));
        Assert.Contains("multiplied by 100", Assert.Single(file.Warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"Big\" pond", "\"Big\" pond")]
    [InlineData("A 5\" pipe", "A 5\" pipe")]
    [InlineData("\"Never closed", "\"Never closed")]
    [InlineData("\"Two\r\nlines\"", "Two\nlines")]
    public void Stray_quotes_are_text_and_quoted_names_can_span_lines(string written, string name)
    {
        var file = Pb.Read(Pb.With("Łąka, staw", written));

        Assert.Equal(name, file.Projects[1].Name);
        Assert.Equal(3, file.Projects.Count);
    }

    [Theory]
    [InlineData("num_votes;4", "num_votes;5", 5, "VOTES has 4 rows")]
    [InlineData("num_projects;3", "num_projects;many", 4, "PROJECTS has 3 rows")]
    [InlineData("\n4;", "\n2;", 18, "voter id was used before")]
    [InlineData("b2;400;", "b2;399.9999999;", 11, "rounded")]
    [InlineData("Łąka, staw", "Łąka; staw", 11, "part of the name")]
    [InlineData("name;selected", "name;votes", 10, "VOTES names it 2 times")]
    public void What_is_odd_but_clear_is_read_with_a_warning(string piece, string replacement, int line, string cause)
    {
        var file = Pb.Read(Pb.With(piece, replacement));

        var warning = Assert.Single(file.Warnings);
        Assert.Equal(line, warning.Line);
        Assert.Contains(cause, warning.Message, StringComparison.Ordinal);
        Assert.Equal((4, 40_000L), (file.Ballots.Count, file.Projects[1].Cost));
    }

    [Theory]
    [InlineData("META\n", "", 1, "starts with a line that says META")]
    [InlineData("budget;1000.5\n", "", 7, "no budget")]
    [InlineData("budget;1000.5", "budget;1,250", 6, "ambiguous")]
    [InlineData("budget;1000.5", "budget;1\nbudget;2", 7, "twice")]
    [InlineData("cumulative", "quadratic", 7, "vote_type \"quadratic\"")]
    [InlineData(";cost;", ";price;", 9, "no cost column")]
    [InlineData("b2;400", "b2;lots", 11, "\"lots\" is not a number")]
    [InlineData("b2;400", "b2;-400", 11, "negative")]
    [InlineData("b2;400", "b2;", 11, "no cost")]
    [InlineData("b2;400", "b2;1e20", 11, "over the limit")]
    [InlineData("b2;400", "a1;400", 11, "already used on line 10")]
    [InlineData(";points", ";age", 14, "no points column")]
    [InlineData("2;c3;4", "2;d4;4", 16, "\"d4\", which is not in PROJECTS")]
    [InlineData("2;c3;4", "2;c3;4,1", 16, "names 1 project, but has points for 2")]
    [InlineData("2;c3;4", "2;c3", 16, "has points for 0")]
    [InlineData("2;c3;4", "2;c3;-4", 16, "\"-4\"")]
    [InlineData("2;c3;4", "2;c3;4294967300", 16, "from 0 to 1,000,000,000")]
    [InlineData("2;c3;4", "2;c3,c3;999999999,999999999", 16, "1,000,000,000")]
    [InlineData("2;c3;4", "2;c3;4;4", 16, "4 fields")]
    [InlineData("2;c3;4", "PROJECTS", 16, "out of place")]
    [InlineData("Łąka, staw;1\nc3;500", "\"a\nb\rc\r\nd\";1\nc3;x", 15, "not a number")]
    public void A_broken_file_gets_the_line_and_the_cause(string piece, string replacement, int line, string cause)
    {
        var problem = Pb.Try(Pb.With(piece, replacement)).Problem;

        Assert.Equal(line, problem?.Line);
        Assert.Contains(cause, problem!.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Empty_cut_and_missing_files_are_named_as_such()
    {
        Assert.Equal("The file is empty.", Pb.Try(" \n").Problem?.Message);
        Assert.Equal(
            "The file ends before its VOTES section.",
            Pb.Try(Pb.Clean[..Pb.Clean.IndexOf("VOTES", StringComparison.Ordinal)]).Problem?.Message
        );
        Assert.Equal(
            "There is no such file.",
            PbReader.ReadFile(Path.Combine(TestFiles.Examples, "absent.pb")).Problem?.ToString()
        );
        Assert.Equal("This is a folder, not a file.", PbReader.ReadFile(TestFiles.Examples).Problem?.ToString());
    }

    [Fact]
    public void Past_a_limit_the_file_is_refused_with_that_limit()
    {
        var projects = string.Concat(Enumerable.Range(0, CountLimits.Projects).Select(i => $"p{i};1\n"));
        Assert.Contains(
            "5,000 projects",
            Pb.Try(Pb.With("VOTES\n", projects + "VOTES\n")).Problem?.Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "1,000,000 bytes",
            Pb.Try(Pb.With("Łąka, staw", new string('x', 1_000_001))).Problem?.Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "16,384 columns",
            Pb.Try(Pb.With("Łąka, staw", new string(';', 20_000))).Problem?.Message,
            StringComparison.Ordinal
        );

        using var sparse = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.Write,
            FileShare.ReadWrite,
            1,
            FileOptions.DeleteOnClose
        );
        sparse.SetLength(PbReader.MaxBytes + 1L);
        Assert.Contains("1,000 MB", PbReader.ReadFile(sparse.Name).Problem?.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Withdrawn_and_rival_columns_reach_the_count()
    {
        Assert.Equal(
            [true, true, false],
            Pb.Read(Pb.With("selected", "withdrawn")).ToContest().Projects.Select(project => project.Withdrawn)
        );
        Assert.Equal(
            ["1", "1", "0"],
            Pb.Read(Pb.With("selected", "rival_group")).ToContest().Projects.Select(project => project.RivalGroup)
        );
    }

    [Fact]
    public void A_damaged_file_gets_a_message_or_can_be_counted()
    {
        var samples = Directory
            .GetFiles(TestFiles.Examples, "*.pb")
            .Order(StringComparer.Ordinal)
            .Take(6)
            .Select(File.ReadAllBytes)
            .Append(System.Text.Encoding.UTF8.GetBytes(Pb.Clean))
            .ToList();
        var random = new Random(3);
        var refused = 0;
        for (var run = 0; run < 4_000; run++)
        {
            var result = PbReader.Read(
                Damage.Apply(samples[run % 2 == 0 ? samples.Count - 1 : random.Next(samples.Count)], random)
            );
            if (result.Succeeded)
            {
                Assert.InRange(Counter.Count(result.File.ToContest(), new CountOptions()).Spent, 0, result.File.Budget);
            }
            else
            {
                refused++;
                Assert.True(result.Problem is { Line: > 0, Message.Length: > 10 and < 400 }, result.Problem.ToString());
            }
        }

        Assert.InRange(refused, 2_000, 3_990);
    }
}
