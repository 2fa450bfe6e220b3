using System.Globalization;
using System.Text;

namespace PbPortal.Formats.Pabulib;

/// <summary>
/// Writes a <c>.pb</c> file that <see cref="PbReader"/> reads back the same: UTF-8 with LF, ballots sorted by content
/// and numbered afresh. The counts, budget, vote type and each project's votes and score are worked out, whatever the
/// caller's tables say.
/// </summary>
internal static class PbWriter
{
    public static byte[] ToBytes(PbFile file)
    {
        using var stream = new MemoryStream();
        Write(stream, file);
        return stream.ToArray();
    }

    public static void Write(Stream stream, PbFile file)
    {
        using var writer = new StreamWriter(
            stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            1 << 16,
            leaveOpen: true
        );
        Write(writer, file);
    }

    /// <exception cref="ArgumentException">A project id has a comma, which the format cannot hold.</exception>
    public static void Write(TextWriter writer, PbFile file)
    {
        if (file.Projects.FirstOrDefault(project => project.Id.Contains(',')) is { } unfit)
        {
            throw new ArgumentException($"The project id {unfit.Id} has a comma.", nameof(file));
        }

        var withPoints = NeedsPoints(file);
        WriteMeta(writer, file);
        WriteProjects(writer, file, withPoints || file.VoteType == VoteType.Ordinal);
        WriteVotes(writer, file, withPoints);
    }

    private static void WriteMeta(TextWriter writer, PbFile file)
    {
        var meta = file.Meta.Where(pair => !string.IsNullOrWhiteSpace(pair.Value)).ToDictionary();
        meta["num_projects"] = Text(file.Projects.Count);
        meta["num_votes"] = Text(file.Ballots.Count + file.Ballots.Blank);
        meta["budget"] = Money(file.Budget);
        meta["vote_type"] = file.VoteType.Name();
        foreach (var key in PbFields.RequiredKeys)
        {
            meta.TryAdd(key, "unknown");
        }

        writer.Write("META\nkey;value\n");
        foreach (var key in PbFields.Keys.Where(meta.ContainsKey).Union(meta.Keys.Order(StringComparer.Ordinal)))
        {
            WriteRow(writer, [key, meta[key]]);
        }
    }

    private static void WriteProjects(TextWriter writer, PbFile file, bool withScore)
    {
        var columns = ProjectColumns(file, withScore);
        writer.Write("PROJECTS\n");
        WriteRow(writer, columns.Select(column => column.Name));
        for (var place = 0; place < file.Projects.Count; place++)
        {
            WriteRow(writer, columns.Select(column => column.CellAt(place)));
        }
    }

    /// <summary>The id, the cost, and every other column that some project has something in.</summary>
    private static List<ProjectColumn> ProjectColumns(PbFile file, bool withScore)
    {
        var projects = file.Projects;
        var (votes, score) = VotesAndScores(file);
        ProjectColumn[] required =
        [
            new("project_id", place => projects[place].Id),
            new("cost", place => Money(projects[place].Cost)),
        ];
        List<ProjectColumn> optional =
        [
            new("votes", place => Text(votes[place])),
            new("score", place => withScore ? Text(score[place]) : null),
            new("name", place => projects[place].Name),
            new("category", place => projects[place].Category),
        ];
        var others = projects.SelectMany(project => project.Other.Keys).Order(StringComparer.Ordinal);
        var rest = PbFields
            .LaterColumns.Union(others)
            .Except(required.Concat(optional).Select(column => column.Name))
            .ToList();
        optional.AddRange(rest.Select(name => new ProjectColumn(name, place => CellOf(projects[place], name))));
        return [.. required, .. optional.Where(IsFilled)];

        bool IsFilled(ProjectColumn column) =>
            Enumerable.Range(0, projects.Count).Any(place => !string.IsNullOrEmpty(column.CellAt(place)));
    }

    private static string? CellOf(PbProject project, string column) =>
        column == "description" ? project.Description : project.Other.GetValueOrDefault(column);

    private static (long[] Votes, long[] Score) VotesAndScores(PbFile file)
    {
        var votes = new long[file.Projects.Count];
        var score = new long[file.Projects.Count];
        for (var ballot = 0; ballot < file.Ballots.Distinct; ballot++)
        {
            foreach (var mark in file.Ballots.Marks(ballot))
            {
                votes[mark.Project] += file.Ballots.Copies(ballot);
                score[mark.Project] += (long)mark.Points * file.Ballots.Copies(ballot);
            }
        }

        return (votes, score);
    }

    private static void WriteVotes(TextWriter writer, PbFile file, bool withPoints)
    {
        var voter = 0;
        void WriteCopies(string cells, int copies)
        {
            for (var i = 0; i < copies; i++)
            {
                voter++;
                writer.Write(Text(voter));
                writer.Write(cells);
            }
        }

        writer.Write(withPoints ? "VOTES\nvoter_id;vote;points\n" : "VOTES\nvoter_id;vote\n");
        for (var ballot = 0; ballot < file.Ballots.Distinct; ballot++)
        {
            // The format lists a ballot's projects from the most points to the fewest.
            var marks = file.Ballots.Marks(ballot).ToArray();
            Array.Sort(marks, (a, b) =>
                a.Points != b.Points ? b.Points.CompareTo(a.Points) : a.Project.CompareTo(b.Project)
            );
            var vote = QuotedIfNeeded(
                string.Join(',', Array.ConvertAll(marks, mark => file.Projects[mark.Project].Id))
            );
            var points = withPoints ? ";" + string.Join(',', Array.ConvertAll(marks, mark => Text(mark.Points))) : "";
            WriteCopies($";{vote}{points}\n", file.Ballots.Copies(ballot));
        }

        WriteCopies(withPoints ? ";;\n" : ";\n", file.Ballots.Blank);
    }

    /// <summary>Whether some ballot's points differ from those that its vote type implies.</summary>
    private static bool NeedsPoints(PbFile file)
    {
        var needed = file.VoteType is VoteType.Cumulative or VoteType.Scoring;
        for (var ballot = 0; ballot < file.Ballots.Distinct && !needed; ballot++)
        {
            var points = Array.ConvertAll(file.Ballots.Marks(ballot).ToArray(), mark => mark.Points);
            Array.Sort(points);
            needed = points.Where((value, rank) => value != (file.VoteType == VoteType.Ordinal ? rank + 1 : 1)).Any();
        }

        return needed;
    }

    private static void WriteRow(TextWriter writer, IEnumerable<string?> cells) =>
        writer.Write(string.Join(';', cells.Select(QuotedIfNeeded)) + "\n");

    private static string QuotedIfNeeded(string? text) =>
        text.AsSpan().ContainsAny(";\"\r\n")
            ? $"\"{text!.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text ?? "";

    public static string Money(long hundredths) => (hundredths / 100m).ToString("0.##", CultureInfo.InvariantCulture);

    private static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>A header, and the cell of the project at each place in the list.</summary>
    private sealed record ProjectColumn(string Name, Func<int, string?> CellAt);
}
