using Microsoft.AspNetCore.Components;
using PbPortal.Elections;
using PbPortal.Elections.Electorate;
using PbPortal.Web.Admin.Shell;

namespace PbPortal.Web.Admin.Voters;

/// <summary>A part of the voters tab. What one part changes, the others show.</summary>
public abstract class VotersPanel : ElectionPage
{
    private int? _revision;

    [CascadingParameter]
    private protected VotersPage Tab { get; set; } = null!;

    protected override async Task OnParametersSetAsync()
    {
        var isStale = _revision is { } seen && seen != Tab.Revision;
        _revision = Tab.Revision;
        if (isStale)
        {
            await ReloadAsync();
        }
    }

    /// <summary>Runs off the renderer's thread, because SQLite does a large batch without ever yielding.</summary>
    private protected async Task<bool> ChangeAsync(
        Func<Task<Outcome>> action,
        string done,
        Func<IssuedCode, bool>? revokes = null
    )
    {
        var succeeded = await RunAsync(() => Task.Run(action), done);
        if (succeeded && revokes is not null)
        {
            Tab.Withdraw(revokes);
        }

        await Tab.RefreshAsync();
        return succeeded;
    }

    private protected async Task<bool> IssueAsync(Func<Task<Outcome<IReadOnlyList<IssuedCode>>>> issue)
    {
        var succeeded = await RunAsync(() => Task.Run(issue), Tab.Show);
        await Tab.RefreshAsync();
        return succeeded;
    }
}
