using System.Globalization;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Formats.Spreadsheets.Columns;
using PbPortal.Formats.Text;

namespace PbPortal.Web.Admin.Importing;

/// <summary>
/// Takes a spreadsheet from upload, through a preview whose guesses can be corrected, to an import of all its rows or
/// none.
/// </summary>
public sealed partial class SpreadsheetImport<TRow>(ILogger<ImportOutcome> logger) : IDisposable
{
    private const int PreviewRows = 8;

    private readonly CancellationTokenSource _closed = new();
    private SheetReader<TRow>? _templateOf;
    private string _xlsxTemplate = "";
    private string _csvTemplate = "";
    private int _uploads;
    private string _fileName = "";
    private byte[] _file = [];
    private SheetChoices _choices = new();
    private SheetResult<TRow>? _result;
    private IReadOnlyList<RowProblem> _faults = [];

    // Why the last import stored nothing. Unlike a fault of the file, that does not stop her from trying again.
    private IReadOnlyList<RowProblem> _refusals = [];
    private string? _summary;
    private string? _activity;
    private int _percent;

    /// <summary>The kind of list. Keep it in a field.</summary>
    [Parameter]
    [EditorRequired]
    public SheetReader<TRow> Reader { get; set; } = null!;

    /// <summary>
    /// Stores all the rows or none, reporting the share that is done. It runs off the renderer's thread.
    /// </summary>
    [Parameter]
    [EditorRequired]
    public Func<IReadOnlyList<TRow>, IProgress<double>, CancellationToken, Task<ImportOutcome>> Import { get; set; } =
        null!;

    /// <summary>
    /// Finds the rows that do not fit the election, so that they are listed together with the file's own problems.
    /// </summary>
    [Parameter]
    public Func<IReadOnlyList<TRow>, IEnumerable<RowProblem>>? Check { get; set; }

    /// <summary>Raised after an import that was not refused.</summary>
    [Parameter]
    public EventCallback OnImported { get; set; }

    private bool IsFit => _faults.Count == 0;

    private IReadOnlyList<RowProblem> Problems => IsFit ? _refusals : _faults;

    public void Dispose() => _closed.Cancel();

    protected override void OnParametersSet()
    {
        FindFaults();

        // A template is a few kilobytes and can name an election's projects, so it travels in its link.
        if (_templateOf != Reader)
        {
            _templateOf = Reader;
            _xlsxTemplate =
                $"data:{SheetWriter.XlsxType};base64,{Convert.ToBase64String(SheetWriter.Xlsx(Reader.Template))}";
            _csvTemplate = $"data:text/csv;base64,{Convert.ToBase64String(SheetWriter.Csv(Reader.Template))}";
        }
    }

    private static string Count(int count, string plural) =>
        $"{CellText.Number(count)} {(count == 1 ? plural[..^1] : plural)}";

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static int Number(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : -1;

    [LoggerMessage(LogLevel.Error, "An import of {Noun} failed.")]
    private static partial void LogFailure(ILogger logger, Exception exception, string noun);

    private List<(string Label, string? Value)[]> Preview(SheetResult<TRow> result) =>
        [.. result.Rows.Take(PreviewRows).Select(Reader.Describe)];

    /// <summary>
    /// What can be corrected: a label, the answer now, the possible answers, and the choices that an answer leads to.
    /// </summary>
    private IEnumerable<(string, string, List<(string, string)>, Func<string, SheetChoices>)> Questions(
        SheetResult<TRow> result,
        SheetLayout layout
    )
    {
        if (layout.Sheets.Count > 1)
        {
            yield return (
                "Sheet",
                _choices.Sheet ?? "",
                [("", "Automatic"), .. layout.Sheets.Select(name => (name, name))],
                name => new SheetChoices { Sheet = name.Length > 0 ? name : null }
            );
        }

        if (result.GuessedEncoding is not null || _choices.Encoding is not null)
        {
            yield return (
                "Encoding",
                _choices.Encoding?.WebName ?? "",
                [
                    ("", "Automatic"),
                    .. CodePages.Choices.Select(page => (CodePages.Find(page.Name)!.WebName, page.Label)),
                ],
                name => _choices with { Encoding = CodePages.Find(name) }
            );
        }

        if (result.NeedsDecimalMark || _choices.DecimalMark is not null)
        {
            yield return (
                "Decimal mark",
                $"{_choices.DecimalMark}",
                [("", "Choose"), (".", "Point: 1,250.50"), (",", "Comma: 1.250,50")],
                mark => _choices with { DecimalMark = mark is "." or "," ? mark[0] : null }
            );
        }

        yield return (
            "Header",
            Text(layout.HeaderRow),
            [
                ("0", "None"),
                .. Enumerable
                    .Range(1, 20)
                    .Union([Math.Max(1, layout.HeaderRow)])
                    .Select(row => (Text(row), $"Row {row}")),
            ],
            row => _choices with { HeaderRow = Math.Max(0, Number(row)), Columns = new Dictionary<string, int>() }
        );

        List<(string, string)> columns =
        [
            ("-1", "No column"),
            .. layout.Header.Select(
                (header, column) =>
                    (
                        Text(column),
                        $"{ColumnGuess.Letters(column)}: {header[..Math.Min(header.Length, 40)]}".TrimEnd(':', ' ')
                    )
            ),
        ];
        foreach (var field in Reader.Fields)
        {
            var label = char.ToUpperInvariant(field.Label[0]) + field.Label[1..];
            yield return (label, Text(layout.Columns[field.Key]), columns, column => Assign(field, Number(column)));
        }
    }

    private SheetChoices Assign(Field field, int column) =>
        _choices with
        {
            Columns = new Dictionary<string, int>(_choices.Columns.Where(other => column < 0 || other.Value != column))
            {
                [field.Key] = column,
            },
        };

    private async Task UploadAsync(InputFileChangeEventArgs upload)
    {
        if (upload.FileCount == 0 || _activity is not null)
        {
            return;
        }

        Clear();
        _fileName = upload.File.Name;
        var problem = upload.File.Size > SheetLimits.Bytes ? WholeFile.TooLarge(SheetLimits.Bytes) : null;
        try
        {
            if (problem is null)
            {
                await WorkAsync($"Uploading {_fileName}…", progress => ReceiveAsync(upload.File, progress));
            }
        }
        catch (Exception e)
            when (e
                    is IOException
                        or TimeoutException
                        or JSException
                        or JSDisconnectedException
                        or InvalidOperationException
            )
        {
            problem = "The upload broke off.";
        }

        _uploads++;
        if (problem is null)
        {
            await ReadAsync(new SheetChoices());
        }
        else
        {
            _result = new SheetResult<TRow>([], [new RowProblem(0, problem)], []);
            FindFaults();
        }
    }

    private async Task ReceiveAsync(IBrowserFile file, IProgress<double> progress)
    {
        const int Step = 1 << 18;
        _file = new byte[file.Size];
        await using var stream = file.OpenReadStream(SheetLimits.Bytes, _closed.Token);
        for (var done = 0; done < _file.Length; done += Step)
        {
            await stream.ReadExactlyAsync(_file.AsMemory(done, Math.Min(Step, _file.Length - done)), _closed.Token);
            progress.Report((double)done / _file.Length);
        }
    }

    private Task ReadAsync(SheetChoices choices) => WorkAsync($"Reading {_fileName}…", async progress =>
        {
            var (reader, file) = (Reader, _file);
            _choices = choices;
            _result = await Task.Run(() => reader.Read(file, choices, share =>
                {
                    _closed.Token.ThrowIfCancellationRequested();
                    progress.Report(share);
                }));
            _refusals = [];
            FindFaults();
        });

    private void FindFaults() =>
        _faults = _result is null
            ? []
            : [.. _result.Problems.Concat(Check?.Invoke(_result.Rows) ?? []).OrderBy(problem => problem.Row)];

    private async Task ImportAsync()
    {
        if (_result is not { } result || !IsFit || _activity is not null)
        {
            return;
        }

        await WorkAsync($"Importing {Count(result.Rows.Count, Reader.Noun)}…", async progress =>
        {
            var outcome = await StoreAsync(result.Rows, progress);
            if (outcome.Summary is null)
            {
                _refusals = outcome.Problems;
            }
            else
            {
                Clear();
                _summary = outcome.Summary;
            }
        });
        if (_summary is not null)
        {
            await OnImported.InvokeAsync();
        }
    }

    private async Task<ImportOutcome> StoreAsync(IReadOnlyList<TRow> rows, IProgress<double> progress)
    {
        try
        {
            return await Task.Run(() => Import(rows, progress, _closed.Token));
        }
        catch (Exception e) when (!_closed.IsCancellationRequested)
        {
            // Left alone, this would end the circuit and lose the page.
            LogFailure(logger, e, Reader.Noun);
            return ImportOutcome.Refused([
                new RowProblem(0, "The portal could not store the rows. Try again; the server's log has the cause."),
            ]);
        }
    }

    /// <summary>
    /// Shows a progress bar while the work runs. Only one piece of work runs at a time, so a double click imports once.
    /// </summary>
    private async Task WorkAsync(string activity, Func<IProgress<double>, Task> work)
    {
        if (_activity is not null)
        {
            return;
        }

        (_activity, _percent) = (activity, 0);
        StateHasChanged();
        try
        {
            await work(
                new Progress<double>(share =>
                {
                    if (ReferenceEquals(_activity, activity) && (int)(share * 100) > _percent)
                    {
                        _percent = Math.Min(100, (int)(share * 100));
                        _ = InvokeAsync(StateHasChanged);
                    }
                })
            );
        }
        catch (OperationCanceledException) when (_closed.IsCancellationRequested)
        {
            // The page was left.
        }
        finally
        {
            _activity = null;
        }
    }

    private void Clear() => (_file, _result, _summary, _faults, _refusals) = ([], null, null, [], []);
}
