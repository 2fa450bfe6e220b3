using System.Net.Mime;
using Microsoft.AspNetCore.Mvc;
using PbPortal.Elections;
using PbPortal.Elections.Results;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Web.Caching;

namespace PbPortal.Web.Results;

/// <summary>The record and the exports. All are 404 until publication.</summary>
internal sealed class DownloadEndpoints(ElectionCatalog catalog, PublishedResults results, ResponseCache cache)
{
    private const string PlainText = "text/plain; charset=utf-8";

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(ElectionPaths.Routes.Record, SendRecordAsync);
        routes.MapGet(ElectionPaths.Routes.ResultsCsv, SendCsvAsync);
        routes.MapGet(ElectionPaths.Routes.ResultsXlsx, SendXlsxAsync);
        routes.MapGet(ElectionPaths.Routes.BallotsFile, SendBallotsAsync);
        routes.MapGet(ElectionPaths.Routes.PabulibFile, SendForPabulibAsync);
        routes.MapGet(AdminPaths.AuditorsRecordRoute, SendAuditorsRecordAsync).RequireAuthorization();
    }

    private Task<IResult> SendRecordAsync(string slug) =>
        SendPublishedAsync(slug, "record.zip", MediaTypeNames.Application.Zip, published =>
            results.PublicRecordAsync(published.Election.Id)
        );

    private Task<IResult> SendCsvAsync(string slug) =>
        SendPublishedAsync(slug, "results.csv", SheetWriter.CsvType, published =>
        {
            var csv = SheetWriter.Csv(ResultSheets.Projects(published));
            return Task.FromResult<byte[]?>(csv);
        });

    private Task<IResult> SendXlsxAsync(string slug) =>
        SendPublishedAsync(slug, "results.xlsx", SheetWriter.XlsxType, published =>
        {
            var xlsx = SheetWriter.Xlsx(ResultSheets.Projects(published), ResultSheets.Budgets(published));
            return Task.FromResult<byte[]?>(xlsx);
        });

    private Task<IResult> SendBallotsAsync(string slug, [FromRoute(Name = "number")] BudgetNumber budgetNumber)
    {
        var name = FormattableString.Invariant($"budget-{budgetNumber}.pb");
        return SendPublishedAsync(slug, name, PlainText, async published =>
        {
            var isPublic = published.BudgetNumbered(budgetNumber) is { HasPublicBallots: true };
            return isPublic ? await results.PublicBallotsAsync(published.Election.Id, budgetNumber) : null;
        });
    }

    private async Task<IResult> SendForPabulibAsync(string slug, [FromRoute(Name = "number")] BudgetNumber budgetNumber)
    {
        // The country is part of the name, by which the file is cached.
        var country = (await catalog.TownAsync()).Country ?? "worldwide";
        var name = FormattableString.Invariant($"budget-{budgetNumber}-pabulib-{country}.pb");
        return await SendPublishedAsync(slug, name, PlainText, async published =>
            published.BudgetNumbered(budgetNumber) is { HasPublicBallots: true } budget
                ? await results.ForPabulibAsync(budget)
                : null
        );
    }

    /// <summary>It can hold ballots that the public may not see, so it is never cached.</summary>
    private async Task<IResult> SendAuditorsRecordAsync(HttpContext http, string slug)
    {
        if (await catalog.FindPublicAsync(slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        if (await results.AuditorsRecordAsync(Actor.Of(http.User), election.Id) is not { } zip)
        {
            return TypedResults.NotFound();
        }

        return TypedResults.File(zip, MediaTypeNames.Application.Zip, $"{slug}-record-for-auditors.zip");
    }

    /// <summary>The file that <paramref name="contentOf"/> makes of the result, or 404 if it makes none.</summary>
    private async Task<IResult> SendPublishedAsync(
        string slug,
        string name,
        string contentType,
        Func<PublishedElection, Task<byte[]?>> contentOf
    )
    {
        if (await catalog.FindPublicAsync(slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        var response = await cache.FileAsync(election, name, async () =>
        {
            var published = await results.OfAsync(election);
            var content = published is null ? null : await contentOf(published);
            return content is null ? null : new CachedResponse(content, contentType, $"{slug}-{name}");
        });
        return response.OrNotFound();
    }
}
