using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using PbPortal.Counting;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Pabulib;

/// <summary>Reads the VOTES section into a ballot box. A clean row allocates nothing.</summary>
/// <param name="rows">At the section's header.</param>
/// <param name="header">The section's columns.</param>
/// <param name="projects">What the votes can name.</param>
/// <param name="type">Decides the points of a row that has none.</param>
/// <param name="decimals">All points are multiplied by ten to this power.</param>
internal sealed class PbVotesReader(
    PbSections rows,
    List<string> header,
    IReadOnlyList<PbProject> projects,
    VoteType type,
    int decimals
)
{
    private const int MaxDecimals = 6;

    private readonly ProjectIndex _index = new(projects);
    private readonly BallotBoxBuilder _box = new(projects.Count);
    private readonly int[] _lineLastNamedOn = new int[projects.Count];
    private readonly int _scale = (int)Math.Pow(10, decimals);

    // The places, in the project list, of the projects that the current row names.
    private int[] _named = new int[256];
    private Mark[] _marks = new Mark[256];

    /// <summary>How often each project is named, by its place in the list.</summary>
    public int[] Mentions { get; } = new int[projects.Count];

    /// <summary>How many of those mentions are repeats or have no points.</summary>
    public int[] IdleMentions { get; } = new int[projects.Count];

    public int DecimalsNeeded { get; private set; }

    /// <summary>The ballots, or null if the section must be read again with <see cref="DecimalsNeeded"/>.</summary>
    public BallotBox? Read(List<PbNote> warnings)
    {
        var row = rows.Scanner;
        var voterColumn = header.IndexOf("voter_id");
        var voteColumn = header.IndexOf("vote");
        var pointsColumn = header.IndexOf("points");
        var voters = new VoterIds();
        if (decimals > 0)
        {
            var message = $"Some points have decimals, so all points were multiplied by {CellText.Number(_scale)}.";
            warnings.Add(new PbNote(row.Line, message));
        }

        try
        {
            while (DecimalsNeeded <= decimals && rows.NextRow())
            {
                if (row.Filled > header.Count || row.Count <= voteColumn)
                {
                    throw WrongWidth(row.Filled);
                }

                voters.Add(row[voterColumn], row.Line);
                AddBallot(row[voteColumn], row[pointsColumn]);
            }
        }
        catch (CountException e)
        {
            throw rows.Problem(e.Message);
        }

        var (repeats, line) = voters.Repeats();
        if (repeats > 0)
        {
            var message = $"This voter id was used before. Rows that repeat an id: {repeats}. All of them count.";
            warnings.Add(new PbNote(line, message));
        }

        return DecimalsNeeded > decimals ? null : _box.Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBallot(ReadOnlySpan<byte> vote, ReadOnlySpan<byte> points)
    {
        if (_named.Length <= vote.Length)
        {
            _named = new int[vote.Length * 2];
            _marks = new Mark[vote.Length * 2];
        }

        var named = _named.AsSpan(0, ReadProjects(vote));
        if (!points.IsEmpty || type is VoteType.Cumulative or VoteType.Scoring)
        {
            _box.Add(ReadPoints(points, named));
        }
        else if (decimals > 0 && !named.IsEmpty)
        {
            throw rows.Problem("The row has no points, but others have points with decimals.");
        }
        else if (type == VoteType.Ordinal)
        {
            _box.AddRanking(named);
        }
        else
        {
            _box.AddApproval(named);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadProjects(ReadOnlySpan<byte> cell)
    {
        var count = 0;
        for (var at = 0; at < cell.Length; at++)
        {
            var start = at;
            var key = 0UL;
            for (; (uint)at < (uint)cell.Length && cell[at] != ','; at++)
            {
                key = ProjectIndex.Extend(key, cell[at]);
            }

            if (at > start)
            {
                var place = _index.Find(cell[start..at], key);
                _named[count++] = place >= 0 ? place : FindLoosely(cell[start..at]);
            }
        }

        var line = rows.Scanner.Line;
        foreach (var place in _named.AsSpan(0, count))
        {
            Mentions[place]++;
            if (_lineLastNamedOn[place] == line)
            {
                IdleMentions[place]++;
            }

            _lineLastNamedOn[place] = line;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FindLoosely(ReadOnlySpan<byte> id)
    {
        var place = _index.FindLoosely(id);
        if (place < 0)
        {
            throw rows.Problem(
                $"The vote names {CellText.Quoted(Encoding.UTF8.GetString(id))}, which is not in PROJECTS."
            );
        }

        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Mark> ReadPoints(ReadOnlySpan<byte> cell, ReadOnlySpan<int> named)
    {
        var count = 0;
        for (var at = 0; at < cell.Length; at++)
        {
            var start = at;
            var value = 0;
            for (; (uint)at < (uint)cell.Length && char.IsAsciiDigit((char)cell[at]); at++)
            {
                value = (value * 10) + cell[at] - '0';
            }

            // Anything but one to nine digits and then a comma takes the slow way.
            if (decimals > 0 || at - start is 0 or > 9 || (at < cell.Length && cell[at] != ','))
            {
                var length = cell[start..].IndexOf((byte)',');
                at = length >= 0 ? start + length : cell.Length;
                value = ReadUnusualPoints(cell[start..at]);
            }

            if (count < named.Length)
            {
                _marks[count] = new Mark(named[count], value);
                if (value == 0)
                {
                    IdleMentions[named[count]]++;
                }
            }

            count++;
        }

        // A blank ballot may have 0 for its points.
        if (count != named.Length && !(named.IsEmpty && cell.SequenceEqual("0"u8)))
        {
            throw Mismatch(named.Length, count);
        }

        return _marks.AsSpan(0, named.Length);
    }

    private PbException WrongWidth(int fields) =>
        rows.Problem($"The row has {fields} {(fields == 1 ? "field" : "fields")}, but the header has {header.Count}.");

    private PbException Mismatch(int named, int points) =>
        rows.Problem($"The vote names {named} {(named == 1 ? "project" : "projects")}, but has points for {points}.");

    private int ReadUnusualPoints(ReadOnlySpan<byte> cell)
    {
        var isNumber =
            decimal.TryParse(cell, NumberStyles.Float, NumberFormatInfo.InvariantInfo, out var value)
            || decimal.TryParse(
                CellText.Clean(Encoding.UTF8.GetString(cell)),
                NumberStyles.Float,
                NumberFormatInfo.InvariantInfo,
                out value
            );
        if (!isNumber || value is < 0 or > CountLimits.Points)
        {
            throw rows.Problem(
                $"The points {CellText.Quoted(Encoding.UTF8.GetString(cell))} are not a number from 0 to"
                    + $" {CellText.Number(CountLimits.Points)}."
            );
        }

        value = decimal.Round(value, MaxDecimals);
        while (decimal.Round(value, DecimalsNeeded) != value)
        {
            DecimalsNeeded++;
        }

        if (value * _scale > CountLimits.Points)
        {
            throw rows.Problem(
                $"Some points have {decimals} decimals, and without the decimal point these pass the limit of"
                    + $" {CellText.Number(CountLimits.Points)}."
            );
        }

        return (int)(value * _scale);
    }
}
