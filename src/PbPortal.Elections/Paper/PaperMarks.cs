using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Paper;

/// <summary>Turns the marks on a sheet into a ballot. Typed and imported ballots take the same path.</summary>
internal static class PaperMarks
{
    private const string MarkItSpoiled = "If the sheet really says so, enter it as spoiled.";
    private const int LongestLine = 25_000;

    private static readonly char[] PointSigns = ['*', '=', ':'];

    /// <summary>
    /// Reads a typed ballot: <c>3 7 12</c> for crosses, <c>3*60 7*40</c> for numbers, or <c>-</c> for a spoiled sheet,
    /// which has no marks. A plus, comma or semicolon also parts the projects, so the number pad is enough. A sign that
    /// is in a project's id does not.
    /// </summary>
    public static Outcome<IReadOnlyList<PaperMark>> Read(Budget budget, string? typed)
    {
        var line = (typed ?? "").Trim();
        if (line is "-" or "spoiled" && Find(budget, line) is null)
        {
            return Outcome.Of<IReadOnlyList<PaperMark>>([]);
        }

        var separators = " \t+;,"
            .Where(sign => !budget.Projects.Exists(project => project.Code.Contains(sign)))
            .Append(',')
            .ToArray();
        var items =
            line.Length > LongestLine
                ? []
                : line.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var read = items.Select(item => ReadItem(budget, item)).ToList();
        var fault = read switch
        {
            [] => "Type the ids of the projects on the sheet, or - for a blank or spoiled one.",
            _ when read.Find(item => item.Fault is not null).Fault is { } first => first,
            _ when read.Exists(item => item.Points is null) && read.Exists(item => item.Points > 1) =>
                $"This ballot has both crosses and numbers. {MarkItSpoiled}",
            _ when read.TrueForAll(item => item.Points == 0) => $"This ballot gives no points. {MarkItSpoiled}",
            _ => null,
        };
        return fault is null
            ? Outcome.Of<IReadOnlyList<PaperMark>>([
                .. read.Where(item => item.Points != 0).Select(item => new PaperMark(item.Code, item.Points ?? 1)),
            ])
            : Outcome.Refused<IReadOnlyList<PaperMark>>(fault);
    }

    /// <summary>
    /// Scales the marks to 100 cents, with ties in the order of the printed sheet. No marks make a spoiled ballot. A
    /// withdrawn project is let through, as it is on an online ballot cast before the withdrawal, and the count passes
    /// its share on.
    /// </summary>
    public static Outcome<PaperBallot> ToBallot(Election election, Budget budget, IReadOnlyList<PaperMark> marks)
    {
        if (marks.Count == 0)
        {
            return Outcome.Of(new PaperBallot { BudgetId = budget.Id, Marks = "spoiled" });
        }

        var placed = marks
            .Select(mark =>
                (
                    Place: budget.Projects.FindIndex(project => project.Code == mark.ProjectId),
                    mark.ProjectId,
                    mark.Points
                )
            )
            .OrderBy(mark => mark.Place)
            .ToList();
        var limits = BallotLimits.Of(election, budget);
        var most = Math.Max(limits.Most, Math.Min(election.MaxProjects, Shares.Coin));
        var fault = placed switch
        {
            [{ Place: < 0 } unknown, ..] => $"This budget has no project {unknown.ProjectId}.",
            _ when placed.GroupBy(mark => mark.ProjectId).FirstOrDefault(same => same.Count() > 1) is { } twice =>
                $"Project {twice.Key} is there twice.",
            _ when placed.Exists(mark => mark.Points < 1) => "Points must be more than zero.",
            _ when placed.Count < limits.Least =>
                $"A ballot must name at least {limits.Least} projects. {MarkItSpoiled}",
            _ when placed.Count > most => $"A ballot may name at most {most} of the projects. {MarkItSpoiled}",
            _ => null,
        };
        if (fault is not null)
        {
            return Outcome.Refused<PaperBallot>(fault);
        }

        var cents = Coin.Scale([.. placed.Select(mark => (long)mark.Points)], limits.Cap);
        var crosses = placed.TrueForAll(mark => mark.Points == 1);
        return Outcome.Of(
            new PaperBallot
            {
                BudgetId = budget.Id,
                Marks = string.Join(
                    ", ",
                    placed.Select(mark =>
                        crosses ? mark.ProjectId : FormattableString.Invariant($"{mark.ProjectId}*{mark.Points}")
                    )
                ),
                Choices = Shares.Pack([
                    .. placed.Select((mark, i) => new Share(budget.Projects[mark.Place].Id, cents[i])),
                ]),
            }
        );
    }

    private static (string Code, int? Points, string? Fault) ReadItem(Budget budget, string item)
    {
        if (Find(budget, item) is { } crossed)
        {
            return (crossed, null, null);
        }

        var sign = item.LastIndexOfAny(PointSigns);
        var name = sign < 0 ? item : item[..sign].Trim();
        if (Find(budget, name) is not { } code)
        {
            return ("", null, $"This budget has no project \"{name}\".");
        }

        return
            int.TryParse(item.AsSpan(sign + 1).Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var points)
            && points <= CountLimits.Points
            ? (code, points, null)
            : ("", null, $"The points for project {code} must be a whole number, as in {code}*40.");
    }

    /// <summary>
    /// The id as the budget spells it. Letter case matters only between ids that differ in nothing else.
    /// </summary>
    private static string? Find(Budget budget, string typed) =>
        budget.Projects.Exists(project => project.Code == typed) ? typed
        : budget.Projects.FindAll(project => project.Code.Equals(typed, StringComparison.OrdinalIgnoreCase))
            is [var only]
            ? only.Code
        : null;
}
