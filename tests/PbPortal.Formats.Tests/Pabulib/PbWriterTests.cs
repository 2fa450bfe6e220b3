using System.Text;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Formats.Tests.Pabulib;

public class PbWriterTests
{
    [Fact]
    public void A_written_file_has_every_required_field_and_fresh_voter_numbers()
    {
        var meta = new Dictionary<string, string>
        {
            ["currency"] = "PLN",
            ["description"] = "Parks; 2027",
            ["country"] = "Poland",
            ["unit"] = "",
            ["instance"] = "2027",
            ["date_begin"] = PbMeta.Date(new DateOnly(2027, 6, 1)),
            ["date_end"] = PbMeta.Date(new DateOnly(2027, 6, 30)),
            ["num_votes"] = "999",
        };

        var text = Encoding.UTF8.GetString(PbWriter.ToBytes(Pb.Read(Pb.With("2;c3;4", "2;;")) with { Meta = meta }));

        Assert.Equal(
            """"
            META
            key;value
            description;"Parks; 2027"
            country;Poland
            unit;unknown
            instance;2027
            num_projects;3
            num_votes;4
            budget;1000.5
            vote_type;cumulative
            rule;unknown
            date_begin;01.06.2027
            date_end;30.06.2027
            currency;PLN
            PROJECTS
            project_id;cost;votes;score;name;selected
            a1;600.25;2;6;"Żłobek; etap ""II""";1
            b2;400;3;4;Łąka, staw;1
            c3;500;1;2;;0
            VOTES
            voter_id;vote;points
            1;a1,b2;3,1
            2;a1,b2;3,1
            3;b2,c3;2,2
            4;;

            """",
            text
        );
    }

    [Theory]
    [InlineData("a\"1")]
    [InlineData("\"a\"")]
    [InlineData("a;1")]
    [InlineData("VOTES")]
    [InlineData("ż 1/2")]
    public void Odd_ids_and_texts_read_back_the_same(string id)
    {
        var clean = Pb.Read(Pb.Clean);
        var file = clean with
        {
            Projects = [new PbProject(id, 1, "\"", "One;\nVOTES\n\"two\"", "a,b"), .. clean.Projects.Skip(1)],
        };

        Pb.AssertSame(file, Pb.Read(PbWriter.ToBytes(file)));
    }

    [Fact]
    public void Points_that_the_vote_type_does_not_imply_are_kept()
    {
        var file = Pb.Read(Pb.Clean) with { VoteType = VoteType.Ordinal };

        Pb.AssertSame(file, Pb.Read(PbWriter.ToBytes(file)));
    }

    [Fact]
    public void Every_real_election_reads_without_a_warning_and_reads_back_the_same()
    {
        var paths = Directory.GetFiles(TestFiles.RealElections(), "*.pb");
        Assert.Equal(37, paths.Length);
        foreach (var path in paths)
        {
            var file = Pb.Read(File.ReadAllBytes(path));
            var again = Pb.Read(PbWriter.ToBytes(file));

            Assert.Empty(file.Warnings.Concat(again.Warnings).Select(warning => $"{path}: {warning}"));
            Assert.Equal(file.Meta["description"], again.Meta["description"]);
            Pb.AssertSame(file, again);
        }
    }
}
