using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Components;
using PbPortal.Elections;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Caching;

/// <summary>
/// Finished answers about an election, kept until it changes or memory is needed. They are made without the request,
/// so nothing of one visitor can reach another.
/// </summary>
/// <remarks>
/// ASP.NET Core's output cache does not serve here:
/// <list type="bullet">
/// <item>It records the answer to the first visitor's own request, so a page could show others what is hers.</item>
/// <item>
/// It shares a rendering only if that ends in a stored 200. If the first visitor sends an ETag and gets 304, each
/// waiting request renders the page again.
/// </item>
/// <item>It keeps one body for each key, so HEAD and every encoding would render the page once more.</item>
/// <item>It makes no ETag and compresses nothing, so <see cref="CachedResponse"/> would still be needed.</item>
/// <item>Its memory has one limit, so a large download would push out the pages.</item>
/// </list>
/// </remarks>
internal sealed class ResponseCache(ElectionCatalog catalog, IServiceScopeFactory scopes) : IDisposable
{
    private readonly SharedCache _pages = new(32_000_000);
    private readonly SharedCache _files = new(64_000_000);

    /// <summary>A page in the reader's culture, or null if <paramref name="makePage"/> finds none.</summary>
    /// <param name="election">The election that it is about.</param>
    /// <param name="path">
    /// Its address as <see cref="Elections.ElectionPaths"/> writes it. A request's own spelling of the address would
    /// let visitors fill the cache with copies.
    /// </param>
    /// <param name="makePage">Called only if the page is not kept.</param>
    public async ValueTask<CachedResponse?> PageAsync(Election election, string path, Func<Task<IComponent?>> makePage)
    {
        var town = await catalog.TownAsync();
        var culture = CultureInfo.CurrentCulture.Name;
        var key = new PageKey(election.Id, election.Version, path, culture, town.Name, town.Accent, town.LogoId);
        return await GetAsync(_pages, key, async () =>
        {
            var page = await makePage();
            return page is null ? null : await RenderAsync(page);
        });
    }

    /// <summary>An answer that is the same in every language, or null if <paramref name="make"/> finds none.</summary>
    public ValueTask<CachedResponse?> FileAsync(Election election, string name, Func<Task<CachedResponse?>> make) =>
        GetAsync(_files, new FileKey(election.Id, election.Version, name), make);

    public void Dispose()
    {
        _pages.Dispose();
        _files.Dispose();
    }

    private static ValueTask<CachedResponse?> GetAsync(
        SharedCache cache,
        object key,
        Func<Task<CachedResponse?>> make
    ) => cache.GetAsync<CachedResponse>(key, async () =>
        {
            var response = await make();
            return (response, response?.Size ?? 0);
        });

    private async Task<CachedResponse> RenderAsync(IComponent page)
    {
        await using var scope = scopes.CreateAsyncScope();
        var html = await Page.ToHtmlAsync(page, scope.ServiceProvider);
        return new CachedResponse(Encoding.UTF8.GetBytes(html), CachedResponse.Html);
    }

    private sealed record PageKey(
        int ElectionId,
        long ElectionVersion,
        string Path,
        string Culture,
        string TownName,
        string TownAccent,
        Guid? TownLogoId
    );

    private sealed record FileKey(int ElectionId, long ElectionVersion, string Name);
}
