using Microsoft.AspNetCore.Components;
using PbPortal.Elections;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;

namespace PbPortal.Web.Admin.Shell;

/// <summary>
/// A page of the staff's, or a part of one. It renders only after <see cref="LoadAsync"/> has succeeded once.
/// </summary>
public abstract class StaffPage : ComponentBase
{
    private Visit? _loadedFor;

    protected Actor Actor => Visit.Actor;

    /// <summary>True while an action runs.</summary>
    protected bool Busy { get; private set; }

    [CascadingParameter]
    protected Visit Visit { get; set; } = null!;

    [CascadingParameter]
    private AdminFrame Frame { get; set; } = null!;

    [Inject]
    private Notices Notices { get; set; } = null!;

    [Inject]
    private NavigationManager Router { get; set; } = null!;

    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        if (_loadedFor != Visit)
        {
            await TryLoadAsync();
        }

        if (_loadedFor is not null)
        {
            await base.SetParametersAsync(ParameterView.Empty);
        }
    }

    /// <summary>
    /// Reads what the page shows: first, after each action, and whenever anyone changes the election.
    /// Fill forms in <see cref="ComponentBase.OnInitialized"/> instead, or what is being typed would be lost.
    /// </summary>
    protected virtual Task LoadAsync() => Task.CompletedTask;

    protected async Task ReloadAsync()
    {
        await Frame.RecheckAsync();
        if (Frame.Current is { Refusal: Refusal.None } visit && visit.Election?.Id == Visit.Election?.Id)
        {
            Visit = visit;
            await TryLoadAsync();
            StateHasChanged();
        }
    }

    /// <summary>
    /// Runs an action, shows its problems or <paramref name="done"/>, and reloads. A second click while it runs does
    /// nothing.
    /// </summary>
    protected async Task<bool> RunAsync(Func<Task<Outcome>> action, string? done = null)
    {
        if (Busy)
        {
            return false;
        }

        Busy = true;
        Notices.Clear();
        StateHasChanged();
        try
        {
            var outcome = await action();
            await ReloadAsync();
            Notices.Show([.. outcome.Problems, .. Notices.Problems], done);
            return outcome.Succeeded;
        }
        catch (Exception failure)
        {
            Notices.Show(failure);
            await Frame.RecheckAsync();
            return false;
        }
        finally
        {
            Busy = false;
            StateHasChanged();
        }
    }

    /// <summary>The same for an action with a value, which <paramref name="then"/> gets if it succeeded.</summary>
    protected Task<bool> RunAsync<T>(Func<Task<Outcome<T>>> action, Action<T> then, string? done = null) =>
        RunAsync(
            async () =>
            {
                var outcome = await action();
                if (outcome.Succeeded)
                {
                    then(outcome.Value);
                }

                return outcome;
            },
            done
        );

    /// <summary>The same for an action after which she goes to another page.</summary>
    protected Task<bool> RunThenGoAsync(Func<Task<Outcome>> action, string done, string next) =>
        RunThenGoAsync(async () => (await action()).With(next), done, address => address);

    /// <summary>The same where the action's value tells which page is next.</summary>
    protected async Task<bool> RunThenGoAsync<T>(Func<Task<Outcome<T>>> action, string done, Func<T, string> addressOf)
    {
        var next = "";
        var succeeded = await RunAsync(action, value => next = addressOf(value), done);
        if (succeeded)
        {
            // The page stays until the next one is ready, and must not take the same click again meanwhile.
            Busy = true;
            Router.NavigateTo(next);
        }

        return succeeded;
    }

    private async Task TryLoadAsync()
    {
        try
        {
            var visit = Visit;
            await LoadAsync();
            _loadedFor = visit;
        }
        catch (Exception failure)
        {
            Notices.Show(failure);
        }
    }
}

/// <summary>
/// A page under <c>/admin/e/{Slug}</c>, which states its <see cref="DemandsAttribute"/>, or a part of such a page.
/// </summary>
public abstract class ElectionPage : StaffPage
{
    [Parameter]
    public string Slug { get; set; } = "";

    /// <summary>Shared with other readers: never change it.</summary>
    protected Election Election => Visit.Election!;

    protected bool May(Permission permission) => Visit.May(permission);
}
