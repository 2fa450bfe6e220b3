using Microsoft.EntityFrameworkCore;
using PbPortal.Elections;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Staff;

namespace PbPortal.Tests;

/// <summary>Accounts with passwords, and elections with polling places.</summary>
internal static class StaffSeed
{
    public const string Password = "correct horse battery";

    /// <summary>An account with <see cref="Password"/>, signed in.</summary>
    public static async Task<Actor> AddAccountAsync(this TestApplication app, string email, bool administrator = false)
    {
        var account = await app.Get<Passwords>().SetAsync(Actor.System, email, Password, administrator);
        return await app.SessionOfAsync(account.Value);
    }

    public static async Task<Actor> SessionOfAsync(this TestApplication app, string staffId) =>
        Actor.Staff(staffId, await app.Get<StaffSessions>().StartAsync(staffId));

    /// <summary>
    /// Turns her second factor on, and returns its key, the code that she used and her recovery codes.
    /// </summary>
    public static async Task<(string Key, string Used, string[] Recovery)> AddAuthenticatorAsync(
        this TestApplication app,
        Actor staff
    )
    {
        var factors = app.Get<SecondFactors>();
        (await factors.BeginAsync(staff, Password)).AssertDone();
        var key = (await factors.OwnAsync(staff)).PendingKey!;
        var code = Authenticator.Code(key);
        return (key, code, (await factors.TurnOnAsync(staff, code)).Value);
    }

    /// <summary>The usual test election, with codes and paper, and its count held for the paper.</summary>
    public static Task<Election> AddPaperElectionAsync(
        this TestApplication app,
        string slug = "test",
        Action<Election>? adjust = null
    ) => app.AddElectionAsync(slug, election =>
        {
            election.Channels = Channels.AccessCode | Channels.Paper;
            election.HoldPublication = true;
            adjust?.Invoke(election);
        });

    /// <summary>A batch of this clerk's with these typed ballots.</summary>
    public static async Task<int> AddBatchAsync(
        this TestApplication app,
        Actor clerk,
        Budget budget,
        params string[] lines
    )
    {
        var batch = (await app.Get<PaperBatches>().StartAsync(clerk, budget.ElectionId, budget.Id, "Library")).Value;
        foreach (var line in lines)
        {
            (await app.Get<PaperEntry>().AddAsync(clerk, budget.ElectionId, batch, line)).AssertDone();
        }

        return batch;
    }

    /// <summary>The audit log, one entry a line, with everything that it holds.</summary>
    public static async Task<List<string>> AuditLinesAsync(this TestApplication app)
    {
        await using var db = app.OpenDb();
        var entries = await db.AuditLog.OrderBy(entry => entry.Id).ToListAsync();
        return entries.ConvertAll(entry => $"{entry.Action} | {entry.Subject} | {entry.Before} | {entry.After}");
    }

    public static void AssertDone(this Outcome outcome) => Assert.Empty(outcome.Problems);

    public static void AssertRefused(this Outcome outcome, string cause) =>
        Assert.Contains(cause, Assert.Single(outcome.Problems), StringComparison.Ordinal);
}
