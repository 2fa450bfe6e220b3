using PbPortal.Elections.Access;
using PbPortal.Elections.Storage;

namespace PbPortal.Web.Admin.Shell;

/// <summary>
/// What came of the last action in one browser tab. The layout shows it above everything, dialogs included.
/// </summary>
internal sealed partial class Notices(ILogger<Notices> log)
{
    public event Action? Changed;

    public IReadOnlyList<string> Problems { get; private set; } = [];

    public string? Done { get; private set; }

    public void Clear() => Show([], null);

    public void Show(IReadOnlyList<string> problems, string? done)
    {
        Problems = problems;
        Done = problems.Count == 0 ? done : null;
        Changed?.Invoke();
    }

    /// <summary>Says what went wrong, so that the page and what was typed into it survive.</summary>
    public void Show(Exception failure) => Show([Explain(failure)], null);

    public string Explain(Exception failure)
    {
        if (failure is AccessDeniedException)
        {
            return failure.Message;
        }

        LogFailure(failure);
        if (DatabaseFaults.IsOutage(failure))
        {
            return "The database cannot be reached just now. What you typed is still here: try again in a moment.";
        }

        return "Something went wrong in the portal, and the server's log has the details. "
            + "Check what was saved before you try again.";
    }

    [LoggerMessage(LogLevel.Error, "A staff page failed.")]
    private partial void LogFailure(Exception failure);
}
