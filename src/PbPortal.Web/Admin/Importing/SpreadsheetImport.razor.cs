using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using PbPortal.Elections;
using PbPortal.Elections.Electorate;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Formats.Text;
using PbPortal.Web.Admin.Controls;

namespace PbPortal.Web.Admin.Importing;

/// <summary>
/// Takes a spreadsheet from upload, through a preview of how it is read and what it will do, to an import of all its
/// rows or none.
/// </summary>
public sealed partial class SpreadsheetImport<TRow>(ILogger<SheetImportResult> logger) : IDisposable
{
    private const int PreviewRows = 8;
    private const string QuestionGridStyle =
        "display: grid; grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr)); gap: 0.75rem";

    private int _uploads;
    private string _fileName = "";
    private byte[] _file = [];
    private SheetChoices _choices = new();
    private SheetResult<TRow>? _result;
    private IReadOnlyList<RowProblem> _faults = [];
    private ImportPlan? _plan;
    private bool _isLossConfirmed;

    // Why the last import stored nothing. Unlike a fault of the file, that does not stop her from trying again.
    private IReadOnlyList<RowProblem> _refusals = [];
    private string? _summary;

    // Why the last import stopped with only some of its rows stored.
    private string? _stoppedBy;

    /// <summary>The kind of list. Keep it in a field.</summary>
    [Parameter]
    [EditorRequired]
    public SheetReader<TRow> Reader { get; set; } = null!;

    /// <summary>
    /// Works out what the import would do, for a file with no problems of its own. It runs off the renderer's thread.
    /// </summary>
    [Parameter]
    [EditorRequired]
    public Func<SheetResult<TRow>, CancellationToken, Task<ImportPlan>> Plan { get; set; } = null!;

    /// <summary>What the page asks about the plan. After an answer it calls <see cref="PlanAgainAsync"/>.</summary>
    [Parameter]
    public RenderFragment? PageQuestions { get; set; }

    /// <summary>Raised when the file is read, which voids what the page was told about it.</summary>
    [Parameter]
    public EventCallback OnFileChanged { get; set; }

    /// <summary>
    /// Carries out the plan, reporting the share that is done. It stores all the rows or none, or else throws
    /// <see cref="PartlyImportedException"/>. It runs off the renderer's thread.
    /// </summary>
    [Parameter]
    [EditorRequired]
    public Func<
        IReadOnlyList<TRow>,
        ImportPlan,
        IProgress<double>,
        CancellationToken,
        Task<SheetImportResult>
    > Import { get; set; } = null!;

    /// <summary>
    /// Finds the rows that do not fit the election, so that they are listed together with the file's own problems.
    /// </summary>
    [Parameter]
    public Func<IReadOnlyList<TRow>, IEnumerable<RowProblem>>? Check { get; set; }

    /// <summary>Raised after an import that was not refused.</summary>
    [Parameter]
    public EventCallback OnImported { get; set; }

    private PageWork Work => field ??= new PageWork(() => InvokeAsync(StateHasChanged));

    private bool IsWorking => Work.Activity is not null;

    private bool IsImportable =>
        _faults.Count == 0 && _plan is { CanGoAhead: true } && (_plan.Loss is null || _isLossConfirmed);

    private IReadOnlyList<RowProblem> Problems => _faults.Count > 0 ? _faults : _refusals;

    public void Dispose() => Work.Dispose();

    /// <summary>For the page to call when something that its plan depends on has changed.</summary>
    public async Task PlanAgainAsync()
    {
        _refusals = [];
        await Work.RunAsync("Comparing with what is stored…", _ => PlanAsync());
        StateHasChanged();
    }

    protected override void OnParametersSet() => FindFaults();

    [LoggerMessage(LogLevel.Error, "An import of {Noun} failed.")]
    private static partial void LogFailure(ILogger logger, Exception exception, string noun);

    private List<(string Label, string? Value)[]> Preview(SheetResult<TRow> result) =>
        [.. result.Rows.Take(PreviewRows).Select(Reader.Describe)];

    private async Task UploadAsync(InputFileChangeEventArgs upload)
    {
        if (upload.FileCount == 0 || IsWorking)
        {
            return;
        }

        Clear();
        _fileName = upload.File.Name;
        var problem = await TryReceiveAsync(upload.File);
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

    /// <summary>Returns why the file did not arrive, or null if it did.</summary>
    private async Task<string?> TryReceiveAsync(IBrowserFile file)
    {
        if (file.Size > SheetLimits.Bytes)
        {
            return WholeFile.TooLarge(SheetLimits.Bytes);
        }

        byte[]? content = null;
        await Work.RunAsync($"Uploading {_fileName}…", async progress =>
            content = await file.ReceiveAsync(progress, Work.PageLeft)
        );
        _file = content ?? [];
        return content is null ? BrowserFiles.BrokeOff : null;
    }

    private Task ReadAsync(SheetChoices choices) =>
        Work.RunAsync($"Reading {_fileName}…", progress => ReadRowsAsync(choices, progress));

    private async Task ReadRowsAsync(SheetChoices choices, IProgress<double> progress)
    {
        // The reading runs on another thread, while the page may be given a new reader or be cleared.
        var reader = Reader;
        var file = _file;
        _choices = choices;
        _result = await Task.Run(() => reader.Read(file, choices, ReportOrStop));
        _refusals = [];
        await OnFileChanged.InvokeAsync();
        await PlanAsync();

        void ReportOrStop(double share)
        {
            Work.PageLeft.ThrowIfCancellationRequested();
            progress.Report(share);
        }
    }

    private async Task PlanAsync()
    {
        _isLossConfirmed = false;
        _plan = _result is { Problems.Count: 0 } result ? await TryPlanAsync(result) : null;
        FindFaults();
    }

    private async Task<ImportPlan> TryPlanAsync(SheetResult<TRow> result)
    {
        try
        {
            return await Task.Run(() => Plan(result, Work.PageLeft));
        }
        catch (Exception failure) when (!Work.PageLeft.IsCancellationRequested)
        {
            LogFailure(logger, failure, Reader.Noun);
            return ImportPlan.Refused([
                new RowProblem(0, "The portal could not check the rows. Try again; the server's log has the cause."),
            ]);
        }
    }

    private void FindFaults()
    {
        if (_result is null)
        {
            _faults = [];
            return;
        }

        var misfits = Check?.Invoke(_result.Rows) ?? [];
        var clashes = _plan?.Problems ?? [];
        _faults = [.. _result.Problems.Concat(misfits).Concat(clashes).Distinct().OrderBy(problem => problem.Row)];
    }

    private async Task ImportAsync()
    {
        if (_result is not { Rows: var rows } || _plan is not { } plan || !IsImportable || IsWorking)
        {
            return;
        }

        var activity = $"Importing {CellText.Count(rows.Count, Reader.Noun)}…";
        await Work.RunAsync(activity, progress => ImportRowsAsync(rows, plan, progress));
        if (_summary is not null)
        {
            await OnImported.InvokeAsync();
        }
    }

    private async Task ImportRowsAsync(IReadOnlyList<TRow> rows, ImportPlan plan, IProgress<double> progress)
    {
        var stored = await StoreAsync(rows, plan, progress);
        if (stored.Summary is null)
        {
            _refusals = stored.Problems;
            await PlanAsync();
            return;
        }

        Clear();
        _summary = stored.Summary;
    }

    private async Task<SheetImportResult> StoreAsync(
        IReadOnlyList<TRow> rows,
        ImportPlan plan,
        IProgress<double> progress
    )
    {
        try
        {
            return await Task.Run(() => Import(rows, plan, progress, Work.PageLeft));
        }
        catch (PartlyImportedException stopped)
        {
            LogFailure(logger, stopped, Reader.Noun);
            _stoppedBy = stopped.Message;
            return SheetImportResult.Refused([]);
        }
        catch (Exception failure) when (!Work.PageLeft.IsCancellationRequested)
        {
            // Left alone, this would end the circuit and lose the page.
            LogFailure(logger, failure, Reader.Noun);
            return SheetImportResult.Refused([
                new RowProblem(0, "The portal could not store the rows. Try again; the server's log has the cause."),
            ]);
        }
    }

    private void Clear()
    {
        _file = [];
        _result = null;
        _summary = null;
        _stoppedBy = null;
        _plan = null;
        _faults = [];
        _refusals = [];
    }
}
