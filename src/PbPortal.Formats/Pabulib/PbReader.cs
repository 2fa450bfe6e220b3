using System.Globalization;
using PbPortal.Counting;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Pabulib;

/// <summary>
/// Reads Pabulib's <c>.pb</c> format (arXiv:2012.06539). Bad input gives a problem, never an exception.
/// </summary>
internal sealed class PbReader
{
    public const int MaxBytes = 1_000_000_000;
    public const int MaxIdLength = 200;
    private const int MaxMetaRows = 10_000;

    private readonly PbSections _rows;
    private readonly List<PbNote> _warnings;
    private readonly Dictionary<string, string> _meta = [];
    private readonly Dictionary<string, int> _metaLines = [];
    private readonly List<PbProject> _projects = [];
    private readonly Dictionary<string, int> _projectLines = [];
    private readonly PbAmounts _amounts = new();

    private PbReader(ArraySegment<byte> text, List<PbNote> warnings)
    {
        _rows = new PbSections(text);
        _warnings = warnings;
    }

    private static PbResult TooLarge => new(null, new PbNote(0, WholeFile.TooLarge(MaxBytes)));

    /// <summary>
    /// Reads a file from disk. One that is missing or too large gives a problem, like any other bad input.
    /// </summary>
    public static PbResult ReadFile(string path) =>
        WholeFile.Read(path, MaxBytes, out var problem) is { } bytes
            ? Read(bytes)
            : new PbResult(null, new PbNote(0, problem));

    public static async Task<PbResult> ReadAsync(Stream stream, CancellationToken cancellation = default) =>
        await WholeFile.ReadAsync(stream, MaxBytes, cancellation) is { } bytes ? Read(bytes) : TooLarge;

    public static PbResult Read(byte[] bytes)
    {
        if (bytes.Length > MaxBytes)
        {
            return TooLarge;
        }

        var text = TextDecoder.Decode(bytes);
        if (text.Problem is not null)
        {
            return new PbResult(null, new PbNote(1, text.Problem));
        }

        try
        {
            // Points with decimals are rare, so the file is read again, with every ballot scaled up, when some turn up.
            var decimals = 0;
            while (true)
            {
                List<PbNote> warnings = text.Guess is { } guess
                    ? [new PbNote(0, $"{guess.Explanation} If names look wrong, save it as UTF-8.")]
                    : [];
                if (new PbReader(text.Utf8, warnings).Read(ref decimals) is { } file)
                {
                    return new PbResult(file with { PointsScale = (int)Math.Pow(10, decimals) }, null);
                }
            }
        }
        catch (PbException e)
        {
            return new PbResult(null, e.Problem);
        }
    }

    private PbFile? Read(ref int decimals)
    {
        _rows.Enter("META");
        ReadMeta();
        _rows.Enter("PROJECTS");
        var writtenBudget = _meta.GetValueOrDefault("budget") ?? throw _rows.Problem("META has no budget.");
        _amounts.Add(writtenBudget, "The budget", _metaLines["budget"]);
        ReadProjects();
        var amounts = _amounts.Hundredths(_warnings);
        var budget = amounts[0];
        CompareCount("num_projects", _projects.Count, "PROJECTS");
        for (var i = 0; i < _projects.Count; i++)
        {
            _projects[i] = _projects[i] with { Cost = amounts[i + 1] };
        }

        // Decidim writes no VOTES section where nobody has voted.
        if (_rows.IsAtEnd && _meta.GetValueOrDefault("num_votes") == "0")
        {
            return FileOf(ReadVoteType(hasPoints: true), budget, new BallotBoxBuilder(_projects.Count).Build());
        }

        _rows.Enter("VOTES");
        var header = _rows.Header("VOTES", "vote");
        var type = ReadVoteType(header.Contains("points"));
        var votes = new PbVotesReader(_rows, header, _projects, type, decimals);
        if (votes.Read(_warnings) is not { } ballots)
        {
            decimals = votes.DecimalsNeeded;
            return null;
        }

        _rows.ExpectEnd();
        CompareCount("num_votes", ballots.Count + ballots.Blank, "VOTES");
        CompareVotes(votes);
        return FileOf(type, budget, ballots);
    }

    private PbFile FileOf(VoteType type, long budget, BallotBox ballots) =>
        new(_meta, type, budget, _projects, ballots)
        {
            Warnings = _warnings,
            CurrenciesOfAmounts = [.. _amounts.Currencies.Distinct()],
        };

    private void ReadMeta()
    {
        var row = _rows.Scanner;
        while (_rows.NextRow())
        {
            var key = PbMeta.Key(CellText.Clean(row.Text(0)));
            var value = _rows.Joined(1, row.Filled);
            if (key == "key" || value.Length == 0)
            {
                continue;
            }

            if (_meta.Count == MaxMetaRows)
            {
                throw _rows.Problem("META has more than the limit of 10,000 rows.");
            }

            if (_meta.TryAdd(key, value))
            {
                _metaLines[key] = row.Line;
            }
            else if (key is "budget" or "vote_type" && _meta[key] != value)
            {
                throw _rows.Problem(
                    $"META gives {key} twice, here and on line {_metaLines[key]}, with different values."
                );
            }
        }
    }

    private VoteType ReadVoteType(bool hasPoints)
    {
        if (!_meta.TryGetValue("vote_type", out var name))
        {
            return hasPoints
                ? VoteType.Cumulative
                : throw _rows.Problem("META has no vote_type, so the votes could be approvals or rankings.");
        }

        var type = PbMeta.ParseVoteType(name)
            ?? throw new PbException(
                _metaLines["vote_type"],
                $"The vote_type {CellText.Quoted(name)} is not approval, choose-1, ordinal, cumulative or scoring."
            );
        if (!hasPoints && type is VoteType.Cumulative or VoteType.Scoring)
        {
            throw _rows.Problem($"The vote_type is {type.Name()}, but VOTES has no points column.");
        }

        return type;
    }

    private void ReadProjects()
    {
        var cells = new PbProjectCells(_rows, _rows.Header("PROJECTS", "project_id", "cost"), _warnings);
        while (_rows.NextRow())
        {
            if (_projects.Count == CountLimits.Projects)
            {
                throw _rows.Problem(
                    $"There are more than the limit of {CellText.Number(CountLimits.Projects)} projects."
                );
            }

            AddProject(cells.Read(), _rows.Scanner.Line);
        }

        if (_projects.Count == 0)
        {
            throw _rows.Problem("PROJECTS has no rows.");
        }
    }

    private void AddProject(Dictionary<string, string> cells, int line)
    {
        string? Take(string column) => cells.Remove(column, out var cell) ? cell : null;

        var id = Take("project_id") ?? throw _rows.Problem("The project has no id.");
        if (id.Length > MaxIdLength || id.Contains(','))
        {
            throw _rows.Problem(
                $"The project id {CellText.Quoted(id)} has a comma or more than {MaxIdLength} characters."
            );
        }

        if (!_projectLines.TryAdd(id, line))
        {
            throw _rows.Problem($"The project id {CellText.Quoted(id)} is already used on line {_projectLines[id]}.");
        }

        var cost = Take("cost") ?? throw _rows.Problem($"Project {CellText.Quoted(id)} has no cost.");
        _amounts.Add(cost, "The cost", line);

        // The cost is filled in once all the amounts have been seen.
        _projects.Add(
            new PbProject(id, Cost: 0, Take("name"), Take("description"), Take("category")) { Other = cells }
        );
    }

    private void CompareCount(string key, int rows, string section)
    {
        if (!_meta.TryGetValue(key, out var stated))
        {
            return;
        }

        var count = Amount.Parse(stated);
        if (count.WithPoint != rows && count.WithComma != rows)
        {
            _warnings.Add(
                new PbNote(_metaLines[key], $"{key} is {CellText.Quoted(stated)}, but {section} has {rows} rows.")
            );
        }
    }

    /// <summary>
    /// Catches a file that was cut short, or whose votes a spreadsheet took for numbers, turning "1,10" into "1,1".
    /// </summary>
    private void CompareVotes(PbVotesReader votes)
    {
        for (var place = 0; place < _projects.Count; place++)
        {
            var project = _projects[place];
            var cell = project.Other.GetValueOrDefault("votes");
            if (!int.TryParse(cell, NumberStyles.None, NumberFormatInfo.InvariantInfo, out var stated))
            {
                continue;
            }

            var mentions = votes.Mentions[place];
            if (stated > mentions || stated < mentions - votes.IdleMentions[place])
            {
                var message =
                    $"The votes column gives project {CellText.Quoted(project.Id)} {stated},"
                    + $" but VOTES names it {mentions} times. Others may differ too.";
                _warnings.Add(new PbNote(_projectLines[project.Id], message));
                return;
            }
        }
    }
}
