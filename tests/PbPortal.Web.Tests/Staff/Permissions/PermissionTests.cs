using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Audit;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Tests.Staff.Permissions;

public sealed partial class PermissionTests
{
    [Fact]
    public async Task Every_staff_route_and_action_admits_exactly_those_whom_the_table_names()
    {
        await using var portal = await TestPortal.StartAsync();
        await using var app = await TestApplication.StartAsync();
        var routes = StaffRoutes(portal);
        var found = routes
            .Select(route => route.Name)
            .Concat(StaffAction.All.Select(action => action.Name))
            .ToHashSet();

        List<string> faults =
        [
            .. found
                .Except(PermissionTable.Allowed.Keys)
                .Select(name => $"{name} is missing from {nameof(PermissionTable)}."),
            .. PermissionTable
                .Allowed.Keys.Except(found)
                .Select(name => $"{name} is in the table, but no longer exists."),
            .. await TryRoutesAsync(portal, routes.Where(route => PermissionTable.Allowed.ContainsKey(route.Name))),
            .. await TryActionsAsync(
                app,
                StaffAction.All.Where(action => PermissionTable.Allowed.ContainsKey(action.Name))
            ),
        ];

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public async Task An_id_from_one_election_changes_and_shows_nothing_under_another()
    {
        await using var app = await TestApplication.StartAsync();
        var cast = await Stage.CastAsync(app);
        var (administrator, faults) = (cast[Who.Administrator], new List<string>());
        ElectionState[] states = [ElectionState.Open, ElectionState.Draft];
        async Task<bool> HasEffectAsync(StaffAction action, Stage stage, (string, Stage)? stranger = null)
        {
            var before = Contents(app);
            return
                await action.TakeAsync(app, administrator, stage, stranger)
                    is IEnumerable<object> shown
                        and not IEnumerable<RowProblem>
                ? shown.Any()
                : before != Contents(app);
        }

        var pairs = new List<(Stage Own, Stage Other)>();
        foreach (var state in states)
        {
            pairs.Add((await Stage.SetAsync(app, cast, state), await Stage.SetAsync(app, cast, state)));
        }

        var actions = StaffAction.All.Where(action => action.IdParameters(pairs[0].Own).Any()).ToList();
        foreach (
            var (action, parameter, pair) in from a in actions
            from p in a.IdParameters(pairs[0].Own)
            from two in pairs
            select (a, p, two)
        )
        {
            if (await HasEffectAsync(action, pair.Own, (parameter, pair.Other)))
            {
                faults.Add($"{action.Name} took another election's {parameter} while {pair.Own.Election.State}.");
            }
        }

        foreach (var action in actions)
        {
            if (
                !await HasEffectAsync(action, await Stage.SetAsync(app, cast, states[0]))
                && !await HasEffectAsync(action, await Stage.SetAsync(app, cast, states[1]))
            )
            {
                faults.Add(
                    $"{action.Name} does nothing with its own election's ids either, so this test proves nothing about it."
                );
            }
        }

        Assert.NotEmpty(actions);
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    /// <summary>Whatever asks for a sign-in, and whatever is under /admin or /account even if it does not.</summary>
    private static List<(string Name, string Method, string Path)> StaffRoutes(TestPortal portal) =>
        [
            .. from endpoint in portal.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            let path = "/" + Constraint().Replace(endpoint.RoutePattern.RawText!, "").Trim('/').ToLowerInvariant()
            where
                endpoint.Metadata.GetMetadata<IAuthorizeData>() is not null
                || path.Split('/')[1] is "admin" or "account"
            where !path.StartsWith("/_", StringComparison.Ordinal) || path == "/_blazor/negotiate"
            from method in endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [HttpMethods.Post]
            select (path == "/_blazor/negotiate" ? "/_blazor" : path, method, path),
        ];

    private static async Task<List<string>> TryRoutesAsync(
        TestPortal portal,
        IEnumerable<(string Name, string Method, string Path)> routes
    )
    {
        var cast = await Stage.CastAsync(portal);
        var (open, published) = (
            await Stage.SetAsync(portal, cast),
            await Stage.SetAsync(portal, cast, ElectionState.Closed)
        );
        (await portal.Get<Closer>().ReleaseAsync(Actor.System, published.Election.Id)).AssertDone();
        var faults = new List<string>();
        foreach (var (who, actor) in cast)
        {
            using var client = await ClientOfAsync(portal, who, actor, open, published);
            foreach (var (name, method, path) in routes)
            {
                var stage = name.EndsWith(".zip", StringComparison.Ordinal) ? published : open;
                var address = new StringBuilder(path)
                    .Replace("{slug}", stage.Election.Slug)
                    .Replace("{budgetid}", $"{stage.Budget.Id}")
                    .Replace("{projectid}", $"{stage.Budget.Projects[0].Id}")
                    .Replace("{batchid}", $"{stage.Batch}");
                using var request = new HttpRequestMessage(
                    new HttpMethod(method),
                    $"{address}?election={stage.Election.Id}"
                );
                request.Content = HttpMethods.IsPost(method) ? new FormUrlEncodedContent([]) : null;
                using var response = await client.SendAsync(request);

                var status = (int)response.StatusCode;
                var refused =
                    status is 401 or 403
                    || response.Headers.Location?.OriginalString.Contains(
                        "/account/sign-in?next=",
                        StringComparison.Ordinal
                    ) == true;
                if (refused == PermissionTable.Allowed[name].HasFlag(who) || status is 404 or 405 or >= 500)
                {
                    faults.Add($"{method} {name} answered {who} with {status}.");
                }
            }
        }

        return faults;
    }

    private static async Task<HttpClient> ClientOfAsync(TestPortal portal, Who who, Actor actor, params Stage[] stages)
    {
        if (who is not (Who.Nobody or Who.Voter))
        {
            var client = await portal.NewClientAsync(actor, followRedirects: false);
            await using var db = portal.OpenDb();
            await db.Set<StaffSession>()
                .Where(session => session.StaffId == actor.StaffId && who == Who.SignedOutAdministrator)
                .ExecuteDeleteAsync();
            return client;
        }

        var cookies = new CookieContainer();
        foreach (var stage in who == Who.Voter ? stages : [])
        {
            var signIn = new DefaultHttpContext();
            portal.Get<VoterSessions>().SignIn(signIn, stage.Election, VoterPass.For(stage.Voter, Channels.AccessCode));
            cookies.SetCookies(new Uri(portal.Url), signIn.Response.Headers.SetCookie.ToString());
        }

        return portal.NewClient(followRedirects: false, cookies);
    }

    private static async Task<List<string>> TryActionsAsync(TestApplication app, IEnumerable<StaffAction> actions)
    {
        var (cast, faults) = (await Stage.CastAsync(app), new List<string>());
        var stage = await Stage.SetAsync(app, cast);
        await using var db = app.OpenDb();
        await db.Database.OpenConnectionAsync();
        using var writes = new Statement(db, "PRAGMA data_version");
        foreach (var action in actions)
        {
            var (allowed, start) = (PermissionTable.Allowed[action.Name], writes.Scalar());
            foreach (var who in cast.Keys.Order())
            {
                var before = writes.Scalar();
                var failure = await Record.ExceptionAsync(() => action.TakeAsync(app, cast[who], stage));
                if (
                    allowed.HasFlag(who)
                        ? failure is not null
                        : failure is not AccessDeniedException || !Equals(before, writes.Scalar())
                )
                {
                    faults.Add($"{action.Name} as {who}: {failure?.ToString() ?? "was let through"}");
                }
            }

            stage = Equals(start, writes.Scalar()) ? stage : await Stage.SetAsync(app, cast);
        }

        return faults;
    }

    /// <summary>
    /// Every stored value, but for the version and the audit log, which an edit that finds nothing to change may touch.
    /// </summary>
    private static string Contents(TestApplication app)
    {
        using var db = app.OpenDb();
        db.Database.OpenConnection();
        var contents = new StringBuilder();
        foreach (var table in db.Model.GetRelationalModel().Tables.Where(table => table.Name != nameof(AuditEntry)))
        {
            var columns = table
                .Columns.Where(column => column.Name != nameof(Election.Version))
                .Select(column => $"quote(\"{column.Name}\")");
            using var rows = new Statement(
                db,
                $"SELECT group_concat({string.Join(" || ", columns)}) FROM \"{table.Name}\""
            );
            contents.Append(rows.Scalar());
        }

        return contents.ToString();
    }

    [GeneratedRegex(":[a-z]+")]
    private static partial Regex Constraint();
}
