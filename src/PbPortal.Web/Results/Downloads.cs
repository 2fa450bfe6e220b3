using System.Net.Mime;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Web.Results;

/// <summary>The record and the exports. All are 404 until publication.</summary>
internal sealed class Downloads(ElectionCatalog catalog, PublishedResults results, ResponseCache cache)
{
    public void Map(RouteGroupBuilder election, WebApplication app)
    {
        election.MapMethods("/record.zip", ResultPages.GetAndHead, (string slug) =>
            SendAsync(slug, "record.zip", MediaTypeNames.Application.Zip, published =>
                results.PublicRecordAsync(published.Election.Id)
            )
        );

        election.MapMethods("/results.csv", ResultPages.GetAndHead, (string slug) =>
            SendAsync(slug, "results.csv", SheetWriter.CsvType, published =>
                Task.FromResult<byte[]?>(SheetWriter.Csv(ResultSheets.Projects(published)))
            )
        );

        election.MapMethods("/results.xlsx", ResultPages.GetAndHead, (string slug) =>
            SendAsync(slug, "results.xlsx", SheetWriter.XlsxType, published =>
                Task.FromResult<byte[]?>(
                    SheetWriter.Xlsx(ResultSheets.Projects(published), ResultSheets.Budgets(published))
                )
            )
        );

        election.MapMethods(
            "/results/budgets/{number:int}/ballots.pb",
            ResultPages.GetAndHead,
            (string slug, int number) =>
                SendAsync(
                    slug,
                    FormattableString.Invariant($"budget-{number}.pb"),
                    "text/plain; charset=utf-8",
                    async published =>
                        published.BudgetNumbered(number) is { HasPublicBallots: true }
                            ? await results.PublicBallotsAsync(published.Election.Id, number)
                            : null
                )
        );

        app.MapGet("/admin/e/{slug}/record.zip", SendAuditorsCopyAsync).RequireAuthorization().ExcludeFromDescription();
    }

    private async Task<IResult> SendAsync(
        string slug,
        string name,
        string type,
        Func<PublishedElection, Task<byte[]?>> content
    ) =>
        await catalog.FindAsync(slug) is { } election
            ? await cache.FileAsync(election, name, async () =>
                await results.OfAsync(election) is { } published && await content(published) is { } bytes
                    ? new CachedResponse(bytes, type, $"{slug}-{name}")
                    : null
            )
            : TypedResults.NotFound();

    private async Task<IResult> SendAuditorsCopyAsync(HttpContext http, string slug) =>
        await catalog.FindAsync(slug) is { } election
        && await results.AuditorsRecordAsync(Actor.Of(http.User), election.Id) is { } zip
            ? TypedResults.File(zip, MediaTypeNames.Application.Zip, $"{slug}-record-for-auditors.zip")
            : TypedResults.NotFound();
}
