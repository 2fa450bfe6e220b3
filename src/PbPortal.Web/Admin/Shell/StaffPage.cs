using Microsoft.AspNetCore.Components;
using PbPortal.Elections;

namespace PbPortal.Web.Admin.Shell;

/// <summary>
/// A page of the staff's, or a part of one. It renders only after <see cref="LoadAsync"/> has succeeded once.
/// </summary>
public abstract class StaffPage : ComponentBase
{
    private StaffContext? _loadedFor;

    protected Actor Actor => StaffContext.Actor;

    /// <summary>True while an action runs.</summary>
    protected bool Busy { get; private set; }

    [CascadingParameter]
    protected StaffContext StaffContext { get; set; } = null!;

    [CascadingParameter]
    private AdminFrame Frame { get; set; } = null!;

    [Inject]
    private Notices Notices { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        if (_loadedFor != StaffContext)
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
        var context = Frame.Current;
        if (context is null || context.Refusal != PageRefusal.None)
        {
            return;
        }

        if (context.Election?.Id != StaffContext.Election?.Id)
        {
            // She has gone on to another election, and this page is about to leave the screen.
            return;
        }

        StaffContext = context;
        await TryLoadAsync();
        StateHasChanged();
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

    /// <summary>The same for an action with a value, which <paramref name="onSuccess"/> gets.</summary>
    protected Task<bool> RunAsync<T>(Func<Task<Outcome<T>>> action, Action<T> onSuccess, string? done = null)
    {
        return RunAsync(RunAndHandOverAsync, done);

        async Task<Outcome> RunAndHandOverAsync()
        {
            var outcome = await action();
            if (outcome.Succeeded)
            {
                onSuccess(outcome.Value);
            }

            return outcome;
        }
    }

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
            Navigation.NavigateTo(next);
        }

        return succeeded;
    }

    private async Task TryLoadAsync()
    {
        try
        {
            var context = StaffContext;
            await LoadAsync();
            _loadedFor = context;
        }
        catch (Exception failure)
        {
            Notices.Show(failure);
        }
    }
}
