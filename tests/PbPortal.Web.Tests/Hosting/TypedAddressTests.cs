using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using PbPortal.Web.Tests.SignIn;

namespace PbPortal.Web.Tests.Hosting;

public sealed class TypedAddressTests
{
    [Fact]
    public async Task An_address_from_a_letter_or_a_sentence_leads_to_its_page()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.AddElectionAsync();
        using var client = portal.NewClient();
        (string Typed, string Meant)[] addresses =
        [
            ("/e/Test", "/e/test"),
            ("/E/TEST/", "/e/test/"),
            ("/e/test.", "/e/test"),
            ("/e/test).", "/e/test"),
            ("/e/test%20", "/e/test"),
            ("/e/test”,", "/e/test"),
            ("/e/ｔｅｓｔ。", "/e/test"),
            ("/e/Test/projects!?q=Park.", "/e/test/projects?q=Park."),
        ];

        foreach (var (typed, meant) in addresses)
        {
            using var response = await client.GetAsync(typed);
            Assert.Equal(
                (HttpStatusCode.OK, meant),
                (response.StatusCode, response.RequestMessage!.RequestUri!.PathAndQuery)
            );
        }

        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("/e/Other.")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("/e/!!")).StatusCode);
    }

    [Fact]
    public async Task A_code_in_full_width_characters_signs_her_in()
    {
        await using var portal = await TestPortal.StartAsync();
        var code = await portal.IssueCodeAsync(await portal.AddElectionAsync());
        using var visitor = new SignInVisitor(portal);

        await visitor.SendAsync("", "code", string.Concat(code.ToLowerInvariant().Select(c => (char)(c + 0xFEE0))));

        Assert.True(visitor.IsSignedIn);
    }

    [Fact]
    public async Task HEAD_gets_the_answer_that_GET_does_on_every_route_without_its_body()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddElectionAsync(Channels.AccessCode | Channels.Paper);
        using var client = await portal.NewClientAsync(await portal.AddStaffAsync(), followRedirects: false);
        var paths = portal
            .Get<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Where(endpoint => endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods.Contains("GET") == true)
            .Select(endpoint => "/" + endpoint.RoutePattern.RawText!.TrimStart('/'))
            .Where(route => !route.StartsWith("/_", StringComparison.Ordinal))
            .Select(route => route.Replace("{slug}", election.Slug, StringComparison.OrdinalIgnoreCase))
            .Select(route => Regex.Replace(route, "{[^}]*}", "1"))
            .Distinct()
            .ToList();

        Assert.Contains("/api/v1/elections/test/projects", paths);
        foreach (var path in paths)
        {
            using var get = await client.GetAsync(path);
            using var request = new HttpRequestMessage(HttpMethod.Head, path);
            using var head = await client.SendAsync(request);
            Assert.Equal((path, get.StatusCode), (path, head.StatusCode));
            Assert.Equal(get.Content.Headers.ContentType, head.Content.Headers.ContentType);
        }

        Assert.DoesNotContain("Error:", portal.Log.Text);
    }
}
