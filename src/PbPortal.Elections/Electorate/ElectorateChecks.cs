using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Access;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>The checklist's questions about who may vote.</summary>
internal sealed class ElectorateChecks(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionCatalog catalog,
    MailServer mail,
    IOptions<CitySignInOptions> city
)
{
    private const string NoDistrictSource =
        "Nothing tells a voter's district, so nobody could vote on the district budgets. "
        + "Use a roll, codes or a district claim.";

    private const string CitySignInNotSetUp =
        "The city's sign-in is not set up. The operator must set CitySignIn:Authority and CitySignIn:ClientId.";

    private const string MailStaysInFolder =
        "Mail is only written to a folder on the server, so no voter will receive her sign-in code.";

    /// <summary>
    /// Empty if all is well. It may wait some seconds for the mail server, so call it outside any transaction.
    /// </summary>
    public async Task<IReadOnlyList<ElectorateFinding>> RunAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        var election = await catalog.GetAsync(electionId);
        if (election is null)
        {
            return [];
        }

        await using var db = await databases.CreateDbContextAsync();
        var voters = db.Voters.Where(voter => voter.ElectionId == electionId && !voter.IsRemoved);
        var findings = ChannelRules.Faults(election).Select(ElectorateFinding.Blocker).ToList();
        if (!election.HasNoRoll())
        {
            findings.AddRange(await RollChecks.RunAsync(election, voters));
        }
        else if (Districts.Of(election).Count > 0 && !SignInTellsDistrict(election))
        {
            findings.Add(ElectorateFinding.Blocker(NoDistrictSource));
        }

        if (await PartedImport.IsUnfinishedAsync(db, election))
        {
            findings.Add(ElectorateFinding.Blocker(PartedImport.Unfinished));
        }

        if (await LookAlikeWarningAsync(db, election) is { } lookAlikes)
        {
            findings.Add(lookAlikes);
        }

        if (election.Admits(Channels.CitySignIn) && !city.Value.IsConfigured)
        {
            findings.Add(ElectorateFinding.Blocker(CitySignInNotSetUp));
        }

        if (await CheckMailAsync(election, voters) is { } mailFinding)
        {
            findings.Add(mailFinding);
        }

        return findings;
    }

    /// <summary>The one finding that also matters after opening, since an upgrade can bring it up.</summary>
    public async Task<ElectorateFinding?> LookAlikesAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        await using var db = await databases.CreateDbContextAsync();
        return await catalog.GetAsync(electionId) is { } election ? await LookAlikeWarningAsync(db, election) : null;
    }

    /// <summary>The warning for codes that were issued before there was a roll.</summary>
    public static string UnnamedCodesWarning(int codes) =>
        $"Working codes that belong to nobody on the roll: {codes:N0}. "
        + "Whoever has one and is also on the roll can vote twice. "
        + "Revoke their batch, unless they are for other people.";

    private static async Task<ElectorateFinding?> LookAlikeWarningAsync(PortalDb db, Election election)
    {
        var pairs = await db.OpenLookAlikes(election.Id).CountAsync();
        if (pairs == 0)
        {
            return null;
        }

        return ElectorateFinding
            .Warning($"Pairs of voters who may be one person with two votes: {pairs:N0}.")
            .LeadingTo(new AdminLink("Look at these pairs", AdminPaths.LookAlikes(election.Slug)));
    }

    private static bool SignInTellsDistrict(Election election) =>
        election.Channels != Channels.AnyEmail && election.DistrictClaim is not null;

    private async Task<ElectorateFinding?> CheckMailAsync(Election election, IQueryable<Voter> voters)
    {
        if (election.SignsInByEmail())
        {
            return await CheckSignInMailAsync();
        }

        if (!await voters.AnyAsync(voter => voter.Email != null))
        {
            return null;
        }

        var fault = await mail.FaultAsync();
        if (fault is null)
        {
            return null;
        }

        return ElectorateFinding.Warning($"Voters will get no invitations or confirmations. {fault}");
    }

    private async Task<ElectorateFinding?> CheckSignInMailAsync()
    {
        var fault = await mail.FaultAsync();
        if (fault is not null)
        {
            return ElectorateFinding.Blocker($"Voters cannot sign in by email. {fault}");
        }

        return mail.WritesToFolder ? ElectorateFinding.Warning(MailStaysInFolder) : null;
    }
}
