using System.Globalization;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets.Columns;

/// <summary>Finds a sheet's header, and the column of each field.</summary>
internal static class ColumnGuess
{
    public const int SampleRows = 50;

    private const int ContentRank = 20;

    /// <summary>The header among the first rows, or null if the table starts with its data.</summary>
    public static SheetRow? Header(Sheet sheet, IReadOnlyList<Field> fields, Func<SheetRow, int> score)
    {
        var top = sheet.Rows.Take(SampleRows).ToList();
        var usual = top.CountBy(row => row.Filled).MaxBy(filled => (filled.Value, filled.Key)).Key;
        var data = top.FindIndex(row =>
            fields.Any(field => field.Recognises is { } recognises && row.Filled >= usual && row.Cells.Any(recognises))
        );
        var best = top.MaxBy(row => (score(row), score(row) > 0 && row.Filled >= usual))!;
        if (
            score(best) > 1
            || (score(best) == 1 && best.Filled >= usual && (data < 0 || best.Number < top[data].Number))
        )
        {
            return best;
        }

        return top.Take(data < 0 ? top.Count : data).FirstOrDefault(row => row.Filled >= usual);
    }

    /// <summary>The number of fields that the row's cells are headers of.</summary>
    public static int KnownHeaders(SheetRow row, IReadOnlyList<Field> fields)
    {
        var forms = row
            .Cells.Where(cell => cell.Length is > 0 and < 200 && !cell.Contains('@'))
            .Select(cell => Form(cell, fields));
        return forms
            .Select(form => fields.FirstOrDefault(field => field.Rank(form) >= 0))
            .OfType<Field>()
            .Distinct()
            .Count();
    }

    /// <summary>Gives each field the best column that is still free, after those that a person chose.</summary>
    public static Dictionary<string, int> Columns(
        IReadOnlyList<Field> fields,
        string[] header,
        List<SheetRow> sample,
        IReadOnlyDictionary<string, int> chosen,
        Action<string> doubt
    )
    {
        var columns = fields
            .Where(field => chosen.ContainsKey(field.Key))
            .ToDictionary(field => field.Key, field => chosen[field.Key]);
        var matches = header
            .SelectMany(
                (text, column) =>
                {
                    var cells = sample.Select(row => row[column]).Where(cell => cell.Length > 0).ToList();
                    var (form, words) = (Form(text, fields), Words.Fold(text).Split(' '));
                    return fields.Select(field =>
                        (Field: field, Column: column, Rank: Rank(field, form, words, cells), Empty: cells.Count == 0)
                    );
                }
            )
            .Where(match => match.Rank >= 0)
            .OrderBy(match => (match.Rank, match.Empty))
            .ToList();
        foreach (var match in matches)
        {
            if (columns.ContainsValue(match.Column) || !columns.TryAdd(match.Field.Key, match.Column))
            {
                continue;
            }

            var rival = matches.Find(other =>
                other.Field == match.Field
                && other.Rank == match.Rank
                && !other.Empty
                && !columns.ContainsValue(other.Column)
            );
            if (match.Field.Decisive && rival.Field is not null)
            {
                doubt(
                    $"Both {Describe(header, match.Column)} and {Describe(header, rival.Column)} could be the {match.Field.Label}."
                        + " Choose one."
                );
                columns[match.Field.Key] = -1;
            }
        }

        return fields.ToDictionary(field => field.Key, field => columns.GetValueOrDefault(field.Key, -1));
    }

    /// <summary>A column's letters, as a spreadsheet program shows them.</summary>
    public static string Letters(int column) =>
        (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    /// <summary>The column with these letters or this number from 1, or null.</summary>
    public static int? Parse(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0 ? number - 1
        : text.Length is > 0 and <= 3 && text.All(char.IsAsciiLetter)
            ? text.ToUpperInvariant().Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1
        : null;

    public static string Describe(IReadOnlyList<string> header, int column) =>
        column < header.Count && header[column].Length > 0
            ? $"column {Letters(column)} ({CellText.Quoted(header[column])})"
            : $"column {Letters(column)}";

    private static string Form(string header, IReadOnlyList<Field> fields) =>
        Words.Key(header) is var key && fields.Any(field => field.Rank(key.Whole) >= 0) ? key.Whole : key.Essence;

    private static int Rank(Field field, string form, string[] words, List<string> cells)
    {
        var rank = field.Rank(form);
        if (
            rank < 0
            && field.MatchesPart
            && words.Any(word => field.Rank(word) == 0 || field.Parts.Contains(word))
            && !words.Any(field.Unless.Contains)
        )
        {
            rank = field.PartRank;
        }

        if (
            rank == 0
            || (rank > 0 && (field.Fits is null || cells.Count == 0 || cells.Exists(cell => field.Fits(cell))))
        )
        {
            return rank;
        }

        return field.Recognises is { } recognises && cells.Count(recognises) * 2 > cells.Count ? ContentRank : -1;
    }
}
