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
    private const int VotingDays = 21;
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
        var published = db.Elections.Where(election => election.State == ElectionState.Published);
        if (!await published.AnyAsync(election => election.Slug == PastSlug))
        {
            await output.WriteLineAsync($"Holding last year's election in {Name}…");
            await HoldPastElectionAsync(services, db, now);
        }

        services.GetRequiredService<ElectionCatalog>().Invalidate();
        var password = await ResetOrganiserPasswordAsync(services);
        await PrintWelcomeAsync(services, output, password);
        await IssueAndPrintCodesAsync(services, output, open);
    }

    private static async Task<string> ResetOrganiserPasswordAsync(IServiceProvider services)
    {
        var password = ReadableCode.Grouped(ReadableCode.Random(16)).ToLowerInvariant();
        var passwords = services.GetRequiredService<Passwords>();
        var outcome = await passwords.SetAsync(Actor.System, Organiser, password, administrator: true);

        // Reading the value throws if the password was refused.
        _ = outcome.Value;
        return password;
    }

    private static async Task PrintWelcomeAsync(IServiceProvider services, TextWriter output, string password)
    {
        var address = services.GetRequiredService<PublicAddress>();
        await output.WriteLineAsync(
            $"""

            The demo town of {Name} is ready. Everything in it is invented.

              Vote:        {address.To(ElectionPaths.Home(OpenSlug))}
              Results:     {address.To(ElectionPaths.Results(PastSlug))}
              Organise:    {address.To(AdminPaths.Home)}
              Email:       {Organiser}
              Password:    {password}

            Voting codes, each for one voter:
            """
        );
    }

    private static async Task IssueAndPrintCodesAsync(IServiceProvider services, TextWriter output, Election open)
    {
        var codes = services.GetRequiredService<AccessCodes>();
        foreach (var district in Districts.Of(open))
        {
            var issued = await codes.IssueAsync(Actor.System, open.Id, CodesForEachDistrict, district);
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

        var archivedSlug = $"{OpenSlug}-earlier-{earlier?.Id}";
        var row = db.Elections.Where(election => election.Slug == OpenSlug);
        await row.ExecuteUpdateAsync(set =>
            set.SetProperty(e => e.Slug, archivedSlug).SetProperty(e => e.Version, e => e.Version + 1)
        );
        var today = DayOf(now);
        var deadline = ZonedTime.StartOf(today.AddDays(VotingDays), Zone);
        return await AddAsync(db, OpenSlug, today, deadline, ThisYear.Budgets());
    }

    private static DateOnly DayOf(DateTimeOffset instant) =>
        DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(instant, Zone).DateTime);

    private static async Task HoldPastElectionAsync(IServiceProvider services, PortalDb db, DateTimeOffset now)
    {
        // What an interrupted start left behind.
        var unfinished = db.Elections.Where(election => election.Slug == PastSlug);
        foreach (var id in await unfinished.Select(election => election.Id).ToListAsync())
        {
            await ElectionRemoval.RemoveAsync(db, id);
        }

        // Its true deadline is set only after the last ballot, or the running portal would close it first.
        var firstDay = DayOf(now).AddYears(-1);
        var past = await AddAsync(db, PastSlug, firstDay, now.AddYears(10), LastYear.Budgets());
        services.GetRequiredService<ElectionCatalog>().Invalidate();
        await new DemoVoters().VoteAsync(services, past, VotingDays);

        var deadline = ZonedTime.StartOf(firstDay.AddDays(VotingDays), Zone);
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
        DateOnly firstDay,
        DateTimeOffset closesAt,
        Budget[] budgets
    )
    {
        var election = new Election
        {
            Slug = slug,
            Title = $"{Name} residents' budget {firstDay.Year + 1}",
            Description =
                "Residents proposed these projects, and the council checked and costed them. "
                + "You decide which are built: you have one coin for the whole town, and one for your district.",
            TimeZone = Zone.Id,
            OpensAt = ZonedTime.StartOf(firstDay, Zone),
            ClosesAt = closesAt,
            State = ElectionState.Open,
        };
        election.Budgets.AddRange(budgets);
        db.Add(election);
        await db.SaveChangesAsync();
        return election;
    }
}
