using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Model;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Demo;

/// <summary>An invented town with an open election and a published one.</summary>
internal static class DemoTown
{
    public const string OpenSlug = "demo";
    public const string PastSlug = "demo-past";
    public const string Organiser = "organiser@example.org";

    private const string Name = "Alderbrook";
    private const int Days = 21;
    private const int CodesForEachDistrict = 3;

    private static readonly TimeZoneInfo Zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Dublin");

    /// <summary>
    /// Seeds what is not there yet, and prints how to try it, with a new password and codes. The server is already
    /// listening.
    /// </summary>
    public static async Task SeedAsync(IServiceProvider services, TextWriter output)
    {
        var now = services.GetRequiredService<TimeProvider>().GetUtcNow();
        await using var db = await services.GetRequiredService<IDbContextFactory<PortalDb>>().CreateDbContextAsync();
        if (!await db.Set<Town>().AnyAsync())
        {
            db.Add(new Town { Name = Name });
        }

        var open = await KeepOpenAsync(db, now);
        if (
            !await db.Elections.AnyAsync(election =>
                election.Slug == PastSlug && election.State == ElectionState.Published
            )
        )
        {
            await output.WriteLineAsync($"Holding last year's election in {Name}…");
            await HoldPastElectionAsync(services, db, now);
        }

        services.GetRequiredService<ElectionCatalog>().Refresh();
        var password = Crockford.Grouped(Crockford.Random(16)).ToLowerInvariant();
        _ = (
            await services
                .GetRequiredService<Passwords>()
                .SetAsync(Actor.System, Organiser, password, administrator: true)
        ).Value;
        var address = services.GetRequiredService<PublicAddress>();
        await output.WriteLineAsync(
            $"""

            The demo town of {Name} is ready. Everything in it is invented.

              Vote:        {address.To($"/e/{OpenSlug}")}
              Results:     {address.To($"/e/{PastSlug}/results")}
              Organise:    {address.To("/admin")}
              Email:       {Organiser}
              Password:    {password}

            Voting codes, each for one voter:
            """
        );
        foreach (var district in Districts.Of(open))
        {
            var issued = await services
                .GetRequiredService<AccessCodes>()
                .IssueAsync(Actor.System, open.Id, CodesForEachDistrict, district);
            foreach (var code in issued.Value)
            {
                await output.WriteLineAsync($"  {code.Code}  {district}");
            }
        }

        await output.WriteLineAsync();
    }

    /// <summary>
    /// One that has closed, or is about to, is kept under another slug, and a new one takes its place.
    /// </summary>
    private static async Task<Election> KeepOpenAsync(PortalDb db, DateTimeOffset now)
    {
        var earlier = await db.WholeElections()
            .AsNoTracking()
            .SingleOrDefaultAsync(election => election.Slug == OpenSlug);
        if (earlier?.PhaseAt(now.AddHours(1)) == Phase.Voting)
        {
            return earlier;
        }

        var aside = $"{OpenSlug}-earlier-{earlier?.Id}";
        await db
            .Elections.Where(election => election.Slug == OpenSlug)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(e => e.Slug, aside).SetProperty(e => e.Version, e => e.Version + 1)
            );
        var today = DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(now, Zone).DateTime);
        return await AddAsync(db, OpenSlug, today, ZonedTime.StartOf(today.AddDays(Days), Zone), ThisYear.Budgets());
    }

    private static async Task HoldPastElectionAsync(IServiceProvider services, PortalDb db, DateTimeOffset now)
    {
        // What an interrupted start left behind.
        foreach (
            var id in await db
                .Elections.Where(election => election.Slug == PastSlug)
                .Select(election => election.Id)
                .ToListAsync()
        )
        {
            await ElectionRemoval.RemoveAsync(db, id);
        }

        // Its true deadline is set only after the last ballot, or the running portal would close it first.
        var first = DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(now, Zone).DateTime).AddYears(-1);
        var past = await AddAsync(db, PastSlug, first, now.AddYears(10), LastYear.Budgets());
        services.GetRequiredService<ElectionCatalog>().Refresh();
        await new DemoVoters().VoteAsync(services, past, Days);

        var deadline = ZonedTime.StartOf(first.AddDays(Days), Zone);
        var row = db.Elections.Where(election => election.Id == past.Id);
        await row.ExecuteUpdateAsync(set =>
            set.SetProperty(e => e.State, ElectionState.Closed)
                .SetProperty(e => e.ClosesAt, deadline)
                .SetProperty(e => e.ClosedAt, deadline)
                .SetProperty(e => e.Version, e => e.Version + 1)
        );
        await services.GetRequiredService<Closer>().RunDueAsync();
        await row.ExecuteUpdateAsync(set =>
            set.SetProperty(e => e.PublishedAt, deadline).SetProperty(e => e.Version, e => e.Version + 1)
        );
    }

    private static async Task<Election> AddAsync(
        PortalDb db,
        string slug,
        DateOnly first,
        DateTimeOffset closesAt,
        Budget[] budgets
    )
    {
        var election = new Election
        {
            Slug = slug,
            Title = $"{Name} residents' budget {first.Year + 1}",
            Description =
                "Residents proposed these projects, and the council checked and costed them. You decide which are built: "
                + "you have one coin for the whole town, and one for your district.",
            TimeZone = Zone.Id,
            OpensAt = ZonedTime.StartOf(first, Zone),
            ClosesAt = closesAt,
            State = ElectionState.Open,
        };
        election.Budgets.AddRange(budgets);
        db.Add(election);
        await db.SaveChangesAsync();
        return election;
    }
}
