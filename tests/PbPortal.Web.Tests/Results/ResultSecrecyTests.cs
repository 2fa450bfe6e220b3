using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections;
using PbPortal.Elections.Editing;

namespace PbPortal.Web.Tests.Results;

/// <summary>An answer tells nothing about choices if it is the same whatever they were.</summary>
public sealed class ResultSecrecyTests
{
    /// <summary>Hashes, trackers, the two slugs, projects' keys and the id of a request.</summary>
    private const string WhatTellsElectionsApart =
        @"[0-9a-f]{64}|[0-9A-Z]{16}\n|aaaa|bbbb|projects/\d+|""traceId"":""[^""]*""";

    [Fact]
    public async Task Before_publication_no_route_answers_differently_when_every_ballot_is_changed_even_to_an_administrator()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddElectionAsync(adjust: election => election.HoldPublication = true);
        await portal.CastUsualBallotsAsync(election);
        using var administrator = await portal.NewClientAsync(await portal.AddStaffAsync());

        async Task<Dictionary<string, string>> WalkWithAsync(params int[] cents)
        {
            await using var db = portal.OpenDb();
            var choices = PackedShares.Pack(election.Budgets[0].Split(cents));
            await db
                .Ballots.Where(ballot => ballot.BudgetId == election.Budgets[0].Id)
                .ExecuteUpdateAsync(set => set.SetProperty(ballot => ballot.Choices, choices));
            await portal
                .Get<ElectionEditor>()
                .ApplyAsync(Actor.System, election.Id, "Emptied the caches", _ => Outcome.Done);
            return await WalkAsync(portal, administrator, election);
        }

        Assert.Equal(await WalkWithAsync(100), await WalkWithAsync(0, 50, 50));
        await portal.PassDeadlineAsync(election);
        var held = await WalkWithAsync(100);
        Assert.Equal(held, await WalkWithAsync(0, 50, 50));
        Assert.All(
            held.Where(answer => Regex.IsMatch(answer.Key, @"\.(zip|csv|xlsx|pb)$|^/api.*(results|transcript)")),
            answer => Assert.StartsWith("404", answer.Value, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Two_small_votes_with_the_same_winners_and_turnout_publish_the_same()
    {
        await using var portal = await TestPortal.StartAsync();
        var one = await portal.AddElectionAsync("aaaa");
        var other = await portal.AddElectionAsync("bbbb");
        await portal.CastManyAsync(one.Budgets[0], 19, 1, 19, 30, 50);
        await portal.CastManyAsync(other.Budgets[0], 10, 0, 100);
        await portal.CastManyAsync(other.Budgets[0], 9, 0, 0, 90, 10);
        await portal.PassDeadlineAsync(one);
        await portal.WaitForComparisonsAsync();
        using var administrator = await portal.NewClientAsync(await portal.AddStaffAsync());

        var answers = await WalkAsync(portal, administrator, one);

        Assert.Equal(answers, await WalkAsync(portal, administrator, other));
        Assert.Contains(
            "\"funded\":[\"2\",\"3\",\"4\"]",
            answers["/api/v1/elections/{slug}/results"],
            StringComparison.Ordinal
        );
    }

    /// <summary>The answer of every route about results, without what only tells one election from another.</summary>
    private static async Task<Dictionary<string, string>> WalkAsync(
        TestPortal portal,
        HttpClient client,
        Election election
    )
    {
        var routes = portal
            .Get<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Select(endpoint => endpoint.RoutePattern.RawText!)
            .Where(route =>
                Regex.IsMatch(route, @"^/(e/\{slug\}/(results|record|how)|api/v1/elections|admin/e/\{slug\}/record)")
            );
        var answers = new Dictionary<string, string>();
        foreach (var route in routes.Distinct())
        {
            var path = route
                .Replace("{slug}", election.Slug, StringComparison.Ordinal)
                .Replace("{id:int}", $"{election.Budgets[0].Projects[0].Id}", StringComparison.Ordinal);
            using var response = await client.GetAsync(Regex.Replace(path, @"\{\w+:int\}", "1"));
            var text = await ReadUnzippedAsync(response.Content);
            answers[route] = $"{(int)response.StatusCode} {Regex.Replace(text, WhatTellsElectionsApart, "")}";
        }

        Assert.True(answers.Count >= 18, string.Join('\n', answers.Keys));
        return answers;
    }

    private static async Task<string> ReadUnzippedAsync(HttpContent content)
    {
        var isZip = Regex.IsMatch(content.Headers.ContentType?.MediaType ?? "", "zip|spreadsheetml");
        if (!isZip)
        {
            return await content.ReadAsStringAsync();
        }

        var files = ResultSeed.Unzip(await content.ReadAsByteArrayAsync());
        return string.Concat(files.OrderBy(file => file.Key, StringComparer.Ordinal));
    }
}
