using System.Globalization;
using PbPortal.Formats.Spreadsheets.Columns;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>A paper ballot from a spreadsheet. A spoiled one has no marks, and any other has at least one.</summary>
/// <param name="Row">Its first row.</param>
/// <param name="Number">The clerk's number for it, unique in the file.</param>
/// <param name="Spoiled">Whether the clerk found it invalid.</param>
/// <param name="Marks">Each for a different project.</param>
public sealed record PaperBallotRow(int Row, string Number, bool Spoiled, IReadOnlyList<PaperMark> Marks);

/// <summary>Positive points as the voter wrote them, not scaled. A tick is 1.</summary>
public sealed record PaperMark(string ProjectId, int Points);

/// <summary>
/// Reads the paper ballots of one budget, either as a grid with a row for each ballot and a column for each project,
/// or as rows of ballot number, project and points.
/// </summary>
/// <param name="projectIds">The budget's projects. With null, any id is taken.</param>
public sealed class PaperBallotSheet(IEnumerable<string>? projectIds = null) : SheetReader<PaperBallotRow>
{
    private static readonly Field Number = new(
        "ballot",
        "ballot number",
        "ballot ballotnumber ballotno ballotnr ballotid ballot# paperballot karta numerkarty nrkarty kartanr bulletin numerobulletin"
            + " nbulletin nobulletin"
            + " papeleta boleta numeropapeleta nopapeleta npapeleta numeroboleta boletim cedula numeroboletim noboletim numerocedula"
            + " stimmzettel stimmzettelnummer stimmzettelnr",
        "voterid id number no nr n numer numero nummer lp #"
    )
    {
        Decisive = true,
    };

    private static readonly Field Project = new(
        "project",
        "project",
        "project projects projectid projectnumber projectno projekt projekty projekte projektnummer projektnr projektid numerprojektu"
            + " nrprojektu idprojektu projet projets"
            + " numeroduprojet nduprojet proyecto proyectos numerodeproyecto projeto projetos projecto numerodoprojeto",
        "vote choice choices glos wybor choix voto stimme"
    )
    {
        Decisive = true,
    };

    private static readonly Field Points = new(
        "points",
        "points",
        "points punkty pkt liczbapunktow puntos pontos punkte cents",
        "score share amount votes glosy voix votos stimmen"
    )
    {
        Decisive = true,
    };

    private static readonly Field Spoiled = new(
        "spoiled",
        "spoiled",
        "spoiled spoilt invalid void niewazna niewazny nul invalide nulo nula invalido ungultig"
    );

    private static readonly Field Total = new("total", "total", "total sum razem suma somme soma summe gesamt");

    private static readonly string[] Notes =
        "note notes comment comments remarks uwagi remarques commentaire observaciones observacoes bemerkung bemerkungen".Split(
            ' '
        );

    private static readonly string[] Choices = "choice wybor choix opcion opcao escolha wahl".Split(' ');

    private static readonly string[] Ranks =
        "rank ranking preference miejsce kolejnosc rang classement orden ordem platz".Split(' ');

    private readonly PaperProjects _projects = new(projectIds);

    internal override string Noun => "ballots";

    internal override string Guide =>
        "One row for each ballot and a column for each project id, with points or an x in the cells."
        + " Rows of ballot number, project and points work too.";

    internal override IReadOnlyList<Field> Fields { get; } = [Number, Project, Points, Spoiled, Total];

    internal override Worksheet Template =>
        new(
            "Paper ballots",
            _projects.Ids is { Count: > 0 } ids
                ? ["Ballot", "Spoiled", .. ids]
                : ["Ballot", "Project", "Points", "Spoiled"],
            []
        );

    internal override (string Label, string? Value)[] Describe(PaperBallotRow row) =>
        [
            ("Ballot", row.Number),
            (
                "Project: points",
                row.Spoiled
                    ? "Spoiled"
                    : string.Join(", ", row.Marks.Select(mark => $"{mark.ProjectId}: {mark.Points}"))
            ),
        ];

    // Points can look like project ids, so ids add little: enough to tell a grid's header from a title.
    private protected override int HeaderScore(SheetRow row) =>
        base.HeaderScore(row) is > 0 and var known
            ? known + (row.Cells.Count(cell => _projects.FromHeader(cell) is not null) > 1 ? 1 : 0)
            : 0;

    private protected override List<PaperBallotRow> ReadRows(Table table)
    {
        var ballots = new PaperBallots(table);
        var misfit = Enumerable
            .Range(0, table.Header.Length)
            .Except(table.Columns.Values)
            .FirstOrDefault(column => HoldsNoPoints(table, column), -1);
        if (misfit >= 0)
        {
            table.Problem(
                table.HeaderRow,
                $"There seem to be choices or ranks in {ColumnGuess.Describe(table.Header, misfit)}."
                    + " Give each project its points, or an x, as the template does."
            );
        }
        else if (table.Has(Project))
        {
            ReadList(table, ballots);
        }
        else
        {
            ReadGrid(table, ballots);
        }

        return ballots.Finish();
    }

    private bool HoldsNoPoints(Table table, int column) =>
        Words.Fold(table.Header[column]).Split(' ') is { Length: <= 2 } words
        && table.Cells(column).Any()
        && (table.Has(Project) ? !table.Has(Points) && words.Any(Ranks.Contains) : words.Any(Choices.Contains))
        && (_projects.Ids is null || _projects.FromHeader(table.Header[column]) is null);

    private static bool IsTotals(Table table, SheetRow row)
    {
        // A ballot's number has a digit, so "Total votes" is none, but SUM-1 may be.
        var isTotals =
            Array.Find(row.Cells, cell => cell.Length > 0) is [var first, ..] label
            && char.IsLetter(first)
            && Words.MentionsTotal(label)
            && !label.Split('(')[0].Any(char.IsDigit);
        if (isTotals)
        {
            table.Note(row.Number, "This totals row was left out.");
        }

        return isTotals;
    }

    private void ReadGrid(Table table, PaperBallots ballots)
    {
        var columns = ProjectColumns(table);
        if (columns.Count == 0)
        {
            table.Problem(
                table.HeaderRow,
                "No column has a project's id as its header, and none has the header \"project\"."
            );
            return;
        }

        if (!table.Has(Number))
        {
            table.Note(
                table.HeaderRow,
                "No column was found for the ballot number, so each ballot has the number of its row."
            );
        }

        var total = table.Has(Total) ? table.Column(Total) : table.Column(Points);
        foreach (var row in table.Rows().Where(row => !IsTotals(table, row)))
        {
            var number = table.Has(Number)
                ? table.Id(row, Number, PaperBallots.MaxNumber)
                : row.Number.ToString(CultureInfo.InvariantCulture);
            var ballot = ballots.Start(row.Number, number);
            ballots.MarkSpoiled(ballot, row.Number, row[table.Column(Spoiled)]);
            foreach (var (column, id) in columns)
            {
                ballots.Mark(ballot, row.Number, id, row[column]);
            }

            ballots.CheckTotal(ballot, row[total]);
        }

        if (!table.Has(Number))
        {
            ballots.RefuseSumOfAll();
        }
    }

    private List<(int Column, string Id)> ProjectColumns(Table table)
    {
        var columns = new List<(int Column, string Id)>();
        foreach (var column in Enumerable.Range(0, table.Header.Length).Except(table.Columns.Values))
        {
            var (header, cells) = (table.Header[column], table.Cells(column));
            var described = ColumnGuess.Describe(table.Header, column);
            var holdsMarks = cells.Any(PaperBallots.IsMark) && !Notes.Contains(Words.Key(header).Whole);
            if (_projects.FromHeader(header) is { } id && (holdsMarks || _projects.Ids is not null))
            {
                if (columns.Exists(other => other.Id == id))
                {
                    table.Problem(
                        table.HeaderRow,
                        $"Project {CellText.Quoted(id)} has two columns. The second is {described}."
                    );
                }
                else
                {
                    columns.Add((column, id));
                }
            }
            else if (holdsMarks)
            {
                table.Problem(
                    table.HeaderRow,
                    $"There are points in {described}, which is not a project of this budget. Mend its header, or remove the column."
                );
            }
            else if (cells.Any())
            {
                table.Note(table.HeaderRow, $"Nothing was read from {described}.");
            }
        }

        return columns;
    }

    private void ReadList(Table table, PaperBallots ballots)
    {
        if (!table.Has(Number))
        {
            table.Problem(
                table.HeaderRow,
                "No column was found for the ballot number. Choose one, or give it the header \"ballot\"."
            );
            return;
        }

        if (!table.Has(Points))
        {
            table.Note(table.HeaderRow, "No column was found for the points, so each project counts as a tick.");
        }

        string? number = null;
        foreach (var row in table.Rows().Where(row => !IsTotals(table, row)))
        {
            // Clerks write a ballot's number on its first row only.
            number = table.Id(row, Number, PaperBallots.MaxNumber) ?? number;
            var ballot = ballots.Continue(row.Number, number);
            ballots.MarkSpoiled(ballot, row.Number, row[table.Column(Spoiled)]);
            var named = Items(table.Id(row, Project, int.MaxValue) ?? "", _projects.Find);
            var points = table.Has(Points)
                ? Items(row[table.Column(Points)], cell => named.Length == 1 ? cell : null)
                : [.. named.Select(_ => "x")];
            if (named.Length != points.Length)
            {
                ballots.Refuse(
                    ballot,
                    row.Number,
                    named.Length == 0 ? "The project is missing."
                        : points.Length == 0 ? "The points are missing."
                        : $"The row names {named.Length} projects, but has points for {points.Length}."
                );
                continue;
            }

            foreach (var (name, cell) in named.Zip(points))
            {
                if (_projects.Find(name) is { } id)
                {
                    ballots.Mark(ballot, row.Number, id, cell);
                }
                else
                {
                    ballots.Refuse(ballot, row.Number, $"This budget has no project {CellText.Quoted(name)}.");
                }
            }
        }
    }

    /// <summary>The items of a cell such as "3, 7, 12", unless the whole cell is one item.</summary>
    private static string[] Items(string cell, Func<string, string?> whole) =>
        cell.Length > 0 && whole(cell) is not null
            ? [cell]
            : cell.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
