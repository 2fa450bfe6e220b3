using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Results;

/// <summary>
/// Finished answers about an election, kept until it changes or memory is needed. They are made without the request,
/// so nothing of one visitor can reach another.
/// </summary>
internal sealed class ResponseCache(ElectionCatalog catalog, IServiceScopeFactory scopes, ILoggerFactory logs)
    : IDisposable
{
    // Apart, so that one large download cannot push out the pages.
    private readonly SharedCache _pages = new(32_000_000);
    private readonly SharedCache _files = new(64_000_000);

    /// <summary>
    /// A page in the reader's culture. <paramref name="which"/> tells it from other pages of its kind, and null
    /// parameters mean 404.
    /// </summary>
    public async ValueTask<IResult> PageAsync<TPage>(
        Election election,
        (int, int) which,
        Func<Task<Dictionary<string, object?>?>> parameters
    )
        where TPage : IComponent
    {
        var town = await catalog.TownAsync();
        var key = new PageKey(
            election.Id,
            election.Version,
            typeof(TPage),
            which,
            CultureInfo.CurrentCulture.Name,
            town.Name,
            town.Accent,
            town.LogoId
        );
        return await GetAsync(_pages, key, async () =>
            await parameters() is { } given ? await RenderAsync<TPage>(given) : null
        );
    }

    /// <summary>An answer that is the same in every language. Null means 404.</summary>
    public ValueTask<IResult> FileAsync(Election election, string name, Func<Task<CachedResponse?>> make) =>
        GetAsync(_files, (election.Id, election.Version, name), make);

    public void Dispose()
    {
        _pages.Dispose();
        _files.Dispose();
    }

    private static async ValueTask<IResult> GetAsync(SharedCache cache, object key, Func<Task<CachedResponse?>> make) =>
        await cache.GetAsync<CachedResponse>(key, async () => await make() is { } made ? (made, made.Size) : (null, 0))
        ?? (IResult)TypedResults.NotFound();

    private async Task<CachedResponse> RenderAsync<TPage>(Dictionary<string, object?> parameters)
        where TPage : IComponent
    {
        await using var scope = scopes.CreateAsyncScope();
        await using var renderer = new HtmlRenderer(scope.ServiceProvider, logs);
        var html = await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<TPage>(ParameterView.FromDictionary(parameters))).ToHtmlString()
        );
        return new CachedResponse(Encoding.UTF8.GetBytes(html), CachedResponse.Html);
    }

    private sealed record PageKey(
        int Election,
        long Version,
        Type Page,
        (int, int) Which,
        string Culture,
        string Town,
        string Accent,
        Guid? Logo
    );
}
