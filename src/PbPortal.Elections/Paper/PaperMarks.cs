using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Paper;

/// <summary>Turns the marks on a sheet into a ballot. Typed and imported ballots take the same path.</summary>
internal static class PaperMarks
{
    private const string MarkItSpoiled = "If the sheet really says so, enter it as spoiled.";
    private const string Spoiled = "spoiled";
    private const string SeparatorSigns = " \t+;,";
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
        var saysSpoiled = line is "-" or Spoiled;
        if (saysSpoiled && FindProjectCode(budget, line) is null)
        {
            return Outcome.Of<IReadOnlyList<PaperMark>>([]);
        }

        var typedMarks = new List<TypedMark>();
        foreach (var item in SplitLine(budget, line))
        {
            var read = ReadItem(budget, item);
            if (!read.Succeeded)
            {
                return read.With<IReadOnlyList<PaperMark>>(null);
            }

            typedMarks.Add(read.Value);
        }

        if (ProblemOfLine(typedMarks) is { } problem)
        {
            return Outcome.Refused<IReadOnlyList<PaperMark>>(problem);
        }

        var marks = typedMarks
            .Where(mark => mark.Points != 0)
            .Select(mark => new PaperMark(mark.Code, mark.Points ?? 1));
        return Outcome.Of<IReadOnlyList<PaperMark>>([.. marks]);
    }

    /// <summary>
    /// Scales the marks of a coin to 100 cents, with ties in the order of the printed sheet. No marks make a spoiled
    /// ballot. A withdrawn project is let through, as it is on an online ballot cast before the withdrawal, and the
    /// count passes its share on.
    /// </summary>
    public static Outcome<PaperBallot> ToBallot(Election election, Budget budget, IReadOnlyList<PaperMark> marks)
    {
        if (marks.Count == 0)
        {
            return Outcome.Of(new PaperBallot { BudgetId = budget.Id, Marks = Spoiled });
        }

        var placed = marks.Select(mark => PlaceOnSheet(budget, mark)).OrderBy(mark => mark.Place).ToList();
        var limits = BallotLimits.Of(election, budget);
        var most = Math.Max(limits.MaxProjects, Math.Min(BallotLimits.AsSet(election, budget).MaxProjects, Coin.Cents));
        var problem = ProblemOfSheet(placed, limits.MinProjects, most)
            ?? ProblemOfKindOrCost(election, budget, limits, placed);
        if (problem is not null)
        {
            return Outcome.Refused<PaperBallot>(problem);
        }

        var cents = limits.IsTicks
            ? [.. placed.Select(_ => 1)]
            : Coin.Scale([.. placed.Select(mark => (long)mark.Points)], limits.MaxCents);
        var shares = placed.Select((mark, index) => new Share(budget.Projects[mark.Place].Id, cents[index]));
        var ballot = new PaperBallot
        {
            BudgetId = budget.Id,
            Marks = AsTyped(placed),
            Choices = PackedShares.Pack([.. shares]),
        };
        return Outcome.Of(ballot);
    }

    /// <summary>An item for each project. A line that is too long to be a ballot has none.</summary>
    private static string[] SplitLine(Budget budget, string line)
    {
        if (line.Length > LongestLine)
        {
            return [];
        }

        var inNoCode = SeparatorSigns.Where(sign => !budget.Projects.Exists(project => project.Code.Contains(sign)));
        char[] separators = [.. inNoCode, ','];
        return line.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    private static Outcome<TypedMark> ReadItem(Budget budget, string item)
    {
        if (FindProjectCode(budget, item) is { } crossed)
        {
            return Outcome.Of(new TypedMark(crossed, Points: null));
        }

        var signAt = item.LastIndexOfAny(PointSigns);
        var name = signAt < 0 ? item : item[..signAt].Trim();
        if (FindProjectCode(budget, name) is not { } code)
        {
            return Outcome.Refused<TypedMark>($"This budget has no project \"{name}\".");
        }

        var digits = item.AsSpan(signAt + 1).Trim();
        var isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var points);
        if (!isNumber || points > CountLimits.Points)
        {
            return Outcome.Refused<TypedMark>(
                $"The points for project {code} must be a whole number, as in {code}*40."
            );
        }

        return Outcome.Of(new TypedMark(code, points));
    }

    private static string? ProblemOfLine(List<TypedMark> marks)
    {
        if (marks.Count == 0)
        {
            return "Type the ids of the projects on the sheet, or - for a blank or spoiled one.";
        }

        var hasCrosses = marks.Exists(mark => mark.Points is null);
        var hasNumbers = marks.Exists(mark => mark.Points > 1);
        if (hasCrosses && hasNumbers)
        {
            return $"This ballot has both crosses and numbers. {MarkItSpoiled}";
        }

        if (marks.TrueForAll(mark => mark.Points == 0))
        {
            return $"This ballot gives no points. {MarkItSpoiled}";
        }

        return null;
    }

    private static PlacedMark PlaceOnSheet(Budget budget, PaperMark mark)
    {
        var place = budget.Projects.FindIndex(project => project.Code == mark.ProjectCode);
        return new PlacedMark(place, mark.ProjectCode, mark.Points);
    }

    private static string? ProblemOfSheet(List<PlacedMark> marks, int least, int most)
    {
        if (marks.Find(mark => mark.Place < 0) is { } unknown)
        {
            return $"This budget has no project {unknown.Code}.";
        }

        var repeated = marks.GroupBy(mark => mark.Code).FirstOrDefault(same => same.Count() > 1);
        if (repeated is not null)
        {
            return $"Project {repeated.Key} is there twice.";
        }

        if (marks.Exists(mark => mark.Points < 1))
        {
            return "Points must be more than zero.";
        }

        if (marks.Count < least)
        {
            return $"A ballot must name at least {least} projects. {MarkItSpoiled}";
        }

        if (marks.Count > most)
        {
            return $"A ballot may name at most {most} of the projects. {MarkItSpoiled}";
        }

        return null;
    }

    private static string? ProblemOfKindOrCost(
        Election election,
        Budget budget,
        BallotLimits limits,
        List<PlacedMark> marks
    )
    {
        if (limits.IsTicks && marks.Exists(mark => mark.Points != 1))
        {
            return $"This budget takes crosses only, and this ballot has numbers. {MarkItSpoiled}";
        }

        var cost = marks.Sum(mark => budget.Projects[mark.Place].Cost);
        return limits.MaxCost is { } cap && cost > cap
            ? $"Its projects cost {election.Money(cost)}, and the most is {election.Money(cap)}. {MarkItSpoiled}"
            : null;
    }

    /// <summary>The marks as a line that <see cref="Read"/> takes.</summary>
    private static string AsTyped(List<PlacedMark> marks)
    {
        var areCrosses = marks.TrueForAll(mark => mark.Points == 1);
        var items = marks.Select(mark =>
            areCrosses ? mark.Code : FormattableString.Invariant($"{mark.Code}*{mark.Points}")
        );
        return string.Join(", ", items);
    }

    /// <summary>
    /// The id as the budget spells it. Letter case matters only between ids that differ in nothing else.
    /// </summary>
    private static string? FindProjectCode(Budget budget, string typed)
    {
        if (budget.Projects.Exists(project => project.Code == typed))
        {
            return typed;
        }

        var inAnyCase = budget.Projects.FindAll(project =>
            project.Code.Equals(typed, StringComparison.OrdinalIgnoreCase)
        );
        return inAnyCase.Count == 1 ? inAnyCase[0].Code : null;
    }

    /// <summary>A cross has no <paramref name="Points"/>.</summary>
    private sealed record TypedMark(string Code, int? Points);

    /// <summary><paramref name="Place"/> is the project's in the budget, or -1 if it has no such project.</summary>
    private sealed record PlacedMark(int Place, string Code, int Points);
}
