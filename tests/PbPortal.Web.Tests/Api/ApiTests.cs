using System.Net;
using System.Text.Json.Nodes;
using PbPortal.Web.Tests.Results;

namespace PbPortal.Web.Tests.Api;

[Collection(nameof(PublishedPortal))]
public sealed class ApiTests(PublishedPortal published)
{
    [Fact]
    public async Task Results_name_projects_by_their_codes_in_the_order_of_funding_and_amounts_in_whole_units()
    {
        var budget = (await GetAsync("/elections/test/results"))["budgets"]![0]!;

        Assert.Equal("""["4","3","2"]""", budget["funded"]!.ToJsonString());
        Assert.Equal(1000, (int)budget["amount"]!);
        Assert.Equal(900, (int)budget["spent"]!);
        Assert.Equal(100, (int)budget["left"]!);
        Assert.Equal(27, (int)budget["ballots"]!);
        Assert.Equal(1000.0 / 27, (double)budget["coin"]!, 9);
        Assert.Equal(
            ["shortOfMoney", "remainder", "transfers", "support"],
            budget["projects"]!.AsArray().Select(project => (string?)project!["reason"])
        );
        Assert.Equal(
            ["wm", "mes"],
            budget["comparisons"]!.AsArray().Select(comparison => (string?)comparison!["rule"])
        );
        Assert.Equal(600, (int)(await GetAsync("/elections/test/projects"))[0]!["cost"]!);
    }

    [Fact]
    public async Task The_transcript_is_the_one_in_the_record()
    {
        var record = ResultSeed.Unzip(await published.DownloadAsync("/e/test/record.zip"));
        var recorded = record["budgets/1/transcript.json"];

        Assert.Equal(recorded, await published.GetAsync("/api/v1/elections/test/budgets/1/transcript"));
    }

    [Fact]
    public async Task A_draft_is_neither_listed_nor_found_and_nothing_can_be_written()
    {
        await published.Portal.AddElectionAsync("draft", election => election.State = ElectionState.Draft);
        using var client = published.Portal.NewClient();

        using var missing = await client.GetAsync("/api/v1/elections/draft/projects");

        Assert.Equal(HttpStatusCode.NotFound, missing.StatusCode);
        Assert.Equal("application/problem+json", missing.Content.Headers.ContentType!.MediaType);
        var slugs = (await GetAsync("/elections")).AsArray().Select(election => (string?)election!["slug"]).ToList();
        Assert.Contains("test", slugs);
        Assert.DoesNotContain("draft", slugs);
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await client.DeleteAsync("/api/v1/elections/test")).StatusCode);
    }

    [Fact]
    public async Task The_OpenAPI_document_has_every_route_and_the_fields_that_it_really_returns()
    {
        var document = await GetAsync("/openapi.json");

        Assert.Equal(5, document["paths"]!.AsObject().Count);
        foreach (var (path, operations) in document["paths"]!.AsObject())
        {
            var schema = operations!["get"]!["responses"]!["200"]!["content"]!["application/json"]!["schema"]!;
            var name = ((string)(schema["items"] ?? schema)["$ref"]!).Split('/')[^1];
            var address = path["/api/v1".Length..]
                .Replace("{slug}", "test", StringComparison.Ordinal)
                .Replace("{number}", "1", StringComparison.Ordinal);
            var answer = await GetAsync(address);

            var documented = document["components"]!["schemas"]![name]!["properties"]!.AsObject();
            var returned = (answer is JsonArray list ? list[0]! : answer).AsObject();
            Assert.Equal(documented.Select(field => field.Key), returned.Select(field => field.Key));
        }
    }

    private async Task<JsonNode> GetAsync(string path) => JsonNode.Parse(await published.GetAsync($"/api/v1{path}"))!;
}
