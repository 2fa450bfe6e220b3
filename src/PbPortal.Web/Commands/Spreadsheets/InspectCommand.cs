using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Formats.Spreadsheets.Columns;
using PbPortal.Formats.Text;

namespace PbPortal.Web.Commands.Spreadsheets;

/// <summary>
/// <c>pbportal inspect</c>: what a spreadsheet would import as. With any problem that is nothing, so no rows are
/// printed.
/// </summary>
internal sealed class InspectCommand : Command
{
    private readonly Argument<string> _kind = new("kind") { Description = "What the spreadsheet lists." };
    private readonly Argument<string> _file = new("file") { Description = "A CSV, TSV or XLSX file." };
    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The code page of a file that is not Unicode, such as windows-1250.",
    };
    private readonly Option<string> _decimalMark = new("--decimal-mark")
    {
        Description = "Settles amounts such as 1.250.",
    };
    private readonly Option<string> _sheet = new("--sheet")
    {
        Description = "The name of the workbook's sheet to read.",
    };
    private readonly Option<int?> _headerRow = new("--header-row")
    {
        Description = "The number of the header row, or 0 if there is none.",
    };
    private readonly Option<string[]> _columns = new("--column")
    {
        Description = "Where a field is, such as cost=D or id=none. Can be repeated.",
    };

    public InspectCommand()
        : base("inspect", "Print what a spreadsheet would import as.")
    {
        Arguments.Add(_kind.AcceptOnlyFromAmong("projects", "voters", "ballots"));
        Arguments.Add(_file);
        foreach (
            var option in (Option[])
                [_encoding, _decimalMark.AcceptOnlyFromAmong("point", "comma"), _sheet, _headerRow, _columns]
        )
        {
            Options.Add(option);
        }

        SetAction(Run);
    }

    private int Run(ParseResult parsed) =>
        parsed.GetValue(_kind) switch
        {
            "projects" => Inspect(parsed, new ProjectSheet(), row => new
            {
                row.Id,
                row.Name,
                Cost = row.Cost / 100m,
                row.Description,
                row.Category,
                row.Place,
                row.Budget,
                row.RivalGroup,
                row.Latitude,
                row.Longitude,
            }),
            "voters" => Inspect(parsed, new VoterSheet(), row => new VoterJson(
                row.Email,
                row.District,
                row.ResidentId,
                row.Name,
                row.Language
            )),
            _ => Inspect(parsed, new PaperBallotSheet(), row => new
            {
                Ballot = row.Number,
                row.Spoiled,
                Points = row
                    .Marks.OrderBy(mark => mark.ProjectId, StringComparer.Ordinal)
                    .ToDictionary(mark => mark.ProjectId, mark => mark.Points),
            }),
        };

    private int Inspect<TRow>(ParseResult parsed, SheetReader<TRow> reader, Func<TRow, object> toJson)
    {
        var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        if (Choices(parsed, reader.Fields, out var misuse) is not { } choices)
        {
            error.WriteLine(misuse);
            return ExitCode.BadUsage;
        }

        var result = WholeFile.Read(parsed.GetRequiredValue(_file), SheetLimits.Bytes, out var problem) is { } bytes
            ? reader.Read(bytes, choices)
            : new SheetResult<TRow>([], [new RowProblem(0, problem)], []);
        foreach (var note in result.Notes)
        {
            error.WriteLine(note);
        }

        var rows = result.Problems.Count == 0 ? result.Rows.Select(toJson) : [];
        output.WriteLine(JsonSerializer.Serialize(new { rows, result.Problems }, Json.Options));
        if (result.Problems.Count == 0)
        {
            return ExitCode.Success;
        }

        error.WriteLine(
            $"Nothing would be imported. {result.Problems[0]}{(result.Problems.Count > 1 ? $" ({result.Problems.Count - 1} more)" : "")}"
        );
        return ExitCode.Failure;
    }

    private SheetChoices? Choices(ParseResult parsed, IReadOnlyList<Field> fields, out string? misuse)
    {
        misuse = null;
        var columns = new Dictionary<string, int>();
        foreach (var choice in parsed.GetValue(_columns) ?? [])
        {
            if (
                choice.Split('=') is [var key, var place]
                && fields.Any(field => field.Key == key)
                && (place == "none" ? -1 : ColumnGuess.Parse(place)) is { } column
            )
            {
                columns[key] = column;
            }
            else
            {
                misuse =
                    $"--column takes FIELD=LETTER or FIELD=none, not '{choice}'. The fields are {string.Join(", ", fields.Select(field => field.Key))}.";
            }
        }

        var name = parsed.GetValue(_encoding);
        var encoding = name is null ? null : CodePages.Find(name);
        misuse ??=
            name is not null && encoding is null ? $"There is no encoding '{name}'. Try windows-1252 or windows-1250."
            : parsed.GetValue(_headerRow) < 0 ? "--header-row cannot be negative."
            : null;
        return misuse is not null
            ? null
            : new SheetChoices
            {
                Encoding = encoding,
                DecimalMark = parsed.GetValue(_decimalMark) switch
                {
                    "point" => '.',
                    "comma" => ',',
                    _ => null,
                },
                Sheet = parsed.GetValue(_sheet),
                HeaderRow = parsed.GetValue(_headerRow),
                Columns = columns,
            };
    }

    private sealed record VoterJson(
        [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Email,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? District,
        string? ResidentId,
        string? Name,
        string? Language
    );

    // A class of its own, so that other commands do not load the serializer.
    private static class Json
    {
        public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
    }
}
