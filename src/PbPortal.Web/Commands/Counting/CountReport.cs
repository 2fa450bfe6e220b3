using System.Text;
using PbPortal.Counting;

namespace PbPortal.Web.Commands.Counting;

/// <summary>What <c>count</c> prints for a reader: one rule's winners, or several rules side by side.</summary>
internal static class CountReport
{
    private const int NameWidth = 60;

    public static string Text(CountedFile counted, bool explain)
    {
        var first = counted.Counts[0].Transcript;
        var currency = counted.File.Meta.TryGetValue("currency", out var code) ? " " + Plain.Text(code) : "";
        var setAside = first.SetAside > 0 ? $" ({Plain.Number(first.SetAside)} more set aside as empty)" : "";
        var text = new StringBuilder()
            .AppendLine(counted.Path)
            .Append("Budget ")
            .Append(Plain.Money(first.Budget))
            .Append(currency)
            .Append(", ")
            .Append(Plain.Number(first.Projects.Count, "project"))
            .Append(", ")
            .Append(Plain.Number(first.Ballots, "ballot"))
            .AppendLine(setAside);
        AppendTable(text, counted.Counts.Count == 1 ? Winners(counted, first) : SideBySide(counted), lastIsText: true);
        AppendTable(text, Figures(counted.Counts), lastIsText: false);
        foreach (var count in explain ? counted.Counts : [])
        {
            text.AppendLine().Append("The count by ").AppendLine(count.Transcript.Options.Rule.Name());
            text.AppendJoin(Environment.NewLine, new RoundsInWords(count.Transcript).Lines()).AppendLine();
        }

        return text.ToString();
    }

    private static List<string[]> Winners(CountedFile counted, Transcript transcript)
    {
        List<string[]> rows =
        [
            ["Funded", "Cost", "Supporters", "By", "Name"],
        ];
        foreach (var (number, round) in transcript.Rounds.Index())
        {
            if (round.Funds())
            {
                var project = transcript.Projects[round.Project];
                var how =
                    number >= transcript.MainRounds
                        ? "remainder"
                        : round.Kind switch
                        {
                            StepKind.Free => "no cost",
                            StepKind.Support => "support",
                            StepKind.Transfers => "transfers",
                            StepKind.EqualShares => "shares",
                            StepKind.Nash => "search",
                            _ => "rank",
                        };
                rows.Add([.. Describe(project), how, Name(counted, round.Project)]);
            }
        }

        return rows;
    }

    /// <summary>A row for each project, with its place in each rule's order of funding.</summary>
    private static List<string[]> SideBySide(CountedFile counted)
    {
        var places = counted.Counts.ConvertAll(count =>
            count.Transcript.Funded.Index().ToDictionary(f => f.Item, f => Plain.Number(f.Index + 1))
        );
        List<string[]> rows =
        [
            [
                "Project",
                "Cost",
                "Supporters",
                .. counted.Counts.Select(count => count.Transcript.Options.Rule.Name()),
                "Name",
            ],
        ];
        foreach (
            var (place, project) in counted
                .Counts[0]
                .Transcript.Projects.Index()
                .OrderByDescending(project => project.Item.Supporters)
        )
        {
            rows.Add([
                .. Describe(project),
                .. places.Select(funded => funded.GetValueOrDefault(place, "-")),
                Name(counted, place),
            ]);
        }

        return rows;
    }

    private static List<string[]> Figures(List<RuleCount> counts)
    {
        List<string[]> rows =
        [
            ["Rule", "Funded", "Spent", "Left", "Average cost", "Satisfaction", "Normalised", "Anger"],
        ];
        foreach (var (transcript, metrics, _) in counts)
        {
            rows.Add([
                transcript.Options.Rule.Name(),
                Plain.Number(transcript.Funded.Count),
                Plain.Money(transcript.Spent),
                Plain.Money(transcript.Budget - transcript.Spent),
                Plain.Money(metrics.AverageCost),
                Plain.Percent(metrics.Satisfaction),
                Plain.Percent(metrics.NormalisedSatisfaction),
                Plain.Percent(metrics.Anger),
            ]);
        }

        return rows;
    }

    private static string[] Describe(ProjectResult project) =>
        [Plain.Text(project.Id), Plain.Money(project.Cost), Plain.Number(project.Supporters)];

    private static string Name(CountedFile counted, int project)
    {
        var name = Plain.Text(counted.File.Projects[project].Name);
        return name.Length <= NameWidth
            ? name
            : name[..(NameWidth - (char.IsLowSurrogate(name[NameWidth - 3]) ? 4 : 3))] + "...";
    }

    /// <summary>
    /// The first column is set to the left and the others to the right. A table with only its header is left out.
    /// </summary>
    private static void AppendTable(StringBuilder text, List<string[]> rows, bool lastIsText)
    {
        if (rows.Count == 1)
        {
            return;
        }

        var widths = new int[rows[0].Length];
        foreach (var row in rows)
        {
            for (var column = 0; column < widths.Length - (lastIsText ? 1 : 0); column++)
            {
                widths[column] = Math.Max(widths[column], row[column].Length);
            }
        }

        text.AppendLine();
        foreach (var row in rows)
        {
            var cells = row.Select(
                (cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])
            );
            text.AppendLine(string.Join("  ", cells).TrimEnd());
        }
    }
}
