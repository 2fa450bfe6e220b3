using System.Text;
using PbPortal.Counting;
using PbPortal.Elections.Results;
using static PbPortal.Web.Commands.TerminalText;

namespace PbPortal.Web.Commands.Counting;

/// <summary>What <c>count</c> prints for a reader: one rule's winners, or several rules side by side.</summary>
internal static class CountReport
{
    private const int NameWidth = 60;

    public static string Text(CountedFile counted, bool explain)
    {
        var first = counted.Counts[0].Transcript;
        var currency = counted.File.Meta.TryGetValue("currency", out var code) ? " " + Printable(code) : "";
        var setAside = first.SetAside > 0 ? $" ({Number(first.SetAside)} more set aside as empty)" : "";
        var projects = Number(first.Projects.Count, "project");
        var ballots = Number(first.Ballots, "ballot");
        var text = new StringBuilder()
            .AppendLine(counted.Path)
            .AppendLine($"Budget {Money(first.Budget)}{currency}, " + projects + ", " + ballots + setAside);
        if (counted.Counts.Find(count => count.Rule.IsAsHeld) is { } held)
        {
            text.Append("As held: ").AppendLine(held.Transcript.Options.AsFlags());
        }

        AppendTable(text, counted.Counts.Count == 1 ? Winners(counted, first) : SideBySide(counted), lastIsText: true);
        AppendTable(text, Figures(counted.Counts), lastIsText: false);
        foreach (var count in explain ? counted.Counts : [])
        {
            text.AppendLine().Append("The count by ").AppendLine(count.Rule.Name);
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
                var how = number >= transcript.MainRounds ? "remainder" : HowFunded(round.Kind);
                rows.Add([.. Describe(project), how, Name(counted, round.Project)]);
            }
        }

        return rows;
    }

    private static string HowFunded(StepKind kind) =>
        kind switch
        {
            StepKind.Free => "no cost",
            StepKind.Support => "support",
            StepKind.Transfers => "transfers",
            StepKind.EqualShares => "shares",
            StepKind.Nash => "search",
            _ => "rank",
        };

    /// <summary>A row for each project, with its place in each rule's order of funding.</summary>
    private static List<string[]> SideBySide(CountedFile counted)
    {
        var turnsByRule = counted.Counts.ConvertAll(count => TurnsOfFunding(count.Transcript));
        var rules = counted.Counts.Select(count => count.Rule.Name);
        List<string[]> rows =
        [
            ["Project", "Cost", "Supporters", .. rules, "Name"],
        ];
        var projects = counted.Counts[0].Transcript.Projects;
        foreach (var (place, project) in projects.Index().OrderByDescending(project => project.Item.Supporters))
        {
            var turns = turnsByRule.Select(turnOf => turnOf.GetValueOrDefault(place, "-"));
            rows.Add([.. Describe(project), .. turns, Name(counted, place)]);
        }

        return rows;
    }

    /// <summary>For the place of each funded project, whether it was funded first, second and so on.</summary>
    private static Dictionary<int, string> TurnsOfFunding(Transcript transcript) =>
        transcript.Funded.Index().ToDictionary(funded => funded.Item, funded => Number(funded.Index + 1));

    private static List<string[]> Figures(List<RuleCount> counts)
    {
        List<string[]> rows =
        [
            [
                "Rule",
                "Funded",
                "Spent",
                "Left",
                "Average cost",
                "Satisfaction",
                "Normalised",
                "Anger",
                "On choices",
                "EJR+",
            ],
        ];
        foreach (var (rule, transcript, metrics, meetsEjrPlus, _) in counts)
        {
            rows.Add([
                rule.Name,
                Number(transcript.Funded.Count),
                Money(transcript.Spent),
                Money(transcript.Budget - transcript.Spent),
                Money(metrics.AverageCost),
                Percent(metrics.Satisfaction),
                Percent(metrics.NormalisedSatisfaction),
                Percent(metrics.Anger),
                Percent(transcript.MoneyOnChoices(transcript.Funded)),
                meetsEjrPlus ? "holds" : "fails",
            ]);
        }

        return rows;
    }

    private static string[] Describe(ProjectResult project) =>
        [Printable(project.Id), Money(project.Cost), Number(project.Supporters)];

    private static string Name(CountedFile counted, int place)
    {
        var name = Printable(counted.File.Projects[place].Name);
        if (name.Length <= NameWidth)
        {
            return name;
        }

        const int Kept = NameWidth - 3;
        var cutsSurrogatePair = char.IsLowSurrogate(name[Kept]);
        return name[..(cutsSurrogatePair ? Kept - 1 : Kept)] + "...";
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
