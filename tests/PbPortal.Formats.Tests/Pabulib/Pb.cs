using System.Text;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Formats.Tests.Pabulib;

/// <summary>A small valid file, and ways to read and compare files.</summary>
internal static class Pb
{
    public const string Clean = """"
        META
        key;value
        description;Łąki, parki i ścieżki
        num_projects;3
        num_votes;4
        budget;1000.5
        vote_type;cumulative
        PROJECTS
        project_id;cost;name;selected
        a1;600.25;"Żłobek; etap ""II""";1
        b2;400;Łąka, staw;1
        c3;500;;0
        VOTES
        voter_id;vote;points
        1;a1,b2;3,1
        2;c3;4
        3;b2,c3;2,2
        4;b2,a1;1,3

        """";

    public static PbResult Try(string text) => PbReader.Read(Encoding.UTF8.GetBytes(text));

    public static PbFile Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static PbFile Read(byte[] bytes)
    {
        var result = PbReader.Read(bytes);
        Assert.True(result.Succeeded, result.Problem?.ToString());
        return result.File;
    }

    /// <summary>The clean file with one piece of it changed.</summary>
    public static string With(string piece, string replacement)
    {
        Assert.Contains(piece, Clean, StringComparison.Ordinal);
        return Clean.Replace(piece, replacement, StringComparison.Ordinal);
    }

    /// <summary>Each distinct ballot as "2x a1:3 b2:1", sorted.</summary>
    public static string[] Ballots(PbFile file) =>
        [
            .. Enumerable
                .Range(0, file.Ballots.Distinct)
                .Select(i =>
                    $"{file.Ballots.Copies(i)}x "
                    + string.Join(
                        ' ',
                        file.Ballots.Marks(i)
                            .ToArray()
                            .Select(mark => $"{file.Projects[mark.Project].Id}:{mark.Points}")
                    )
                )
                .Order(StringComparer.Ordinal),
        ];

    public static void AssertSame(PbFile expected, PbFile actual)
    {
        Assert.Equal(
            (expected.Budget, expected.VoteType, expected.Ballots.Blank),
            (actual.Budget, actual.VoteType, actual.Ballots.Blank)
        );
        Assert.Equal(
            expected.Projects.Select(p =>
                (p.Id, p.Cost, p.Name, p.Description, p.Category, p.Other.GetValueOrDefault("selected"))
            ),
            actual.Projects.Select(p =>
                (p.Id, p.Cost, p.Name, p.Description, p.Category, p.Other.GetValueOrDefault("selected"))
            )
        );
        Assert.Equal(expected.Ballots.Distinct, actual.Ballots.Distinct);
        Assert.DoesNotContain(Enumerable.Range(0, expected.Ballots.Distinct), i =>
            expected.Ballots.Copies(i) != actual.Ballots.Copies(i)
            || !expected.Ballots.Marks(i).SequenceEqual(actual.Ballots.Marks(i))
        );
    }
}
