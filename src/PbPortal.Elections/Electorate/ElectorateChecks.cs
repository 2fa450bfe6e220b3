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
    /// <summary>
    /// Empty if all is well. It may wait some seconds for the mail server, so call it outside any transaction.
    /// </summary>
    public async Task<IReadOnlyList<ElectorateFinding>> RunAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        if (await catalog.GetAsync(electionId) is not { } election)
        {
            return [];
        }

        await using var db = await databases.CreateDbContextAsync();
        var voters = db.Voters.Where(voter => voter.ElectionId == electionId && !voter.IsRemoved);
        List<ElectorateFinding> findings =
        [
            .. ChannelRules.Faults(election).Select(fault => new ElectorateFinding(fault, true)),
        ];
        if (!election.IsRollFree())
        {
            findings.AddRange(await CheckRollAsync(election, voters));
        }
        else if (
            Districts.Of(election).Count > 0
            && election is { Channels: Channels.AnyEmail } or { DistrictClaim: null }
        )
        {
            findings.Add(
                new(
                    "Nothing tells a voter's district, so nobody could vote on the district budgets. Use a roll, codes or a district claim.",
                    true
                )
            );
        }

        if (election.Admits(Channels.CitySignIn) && !city.Value.IsConfigured)
        {
            findings.Add(
                new(
                    "The city's sign-in is not set up. The operator must set CitySignIn:Authority and CitySignIn:ClientId.",
                    true
                )
            );
        }

        if (
            (election.SignsInByEmail() || await voters.AnyAsync(voter => voter.Email != null))
            && await mail.FaultAsync() is { } problem
        )
        {
            var effect = election.SignsInByEmail()
                ? "Voters cannot sign in by email."
                : "Voters will get no invitations or confirmations.";
            findings.Add(new($"{effect} {problem}", election.SignsInByEmail()));
        }
        else if (election.SignsInByEmail() && mail.WritesToFolder)
        {
            findings.Add(
                new("Mail is only written to a folder on the server, so no voter will receive her sign-in code.", false)
            );
        }

        return findings;
    }

    /// <summary>The warning for codes that were issued before there was a roll.</summary>
    public static string BesideTheRoll(int codes) =>
        $"Working codes that belong to nobody on the roll: {codes:N0}. Whoever has one and is also on the roll can vote twice. "
        + "Revoke their batch, unless they are for other people.";

    private static async Task<List<ElectorateFinding>> CheckRollAsync(Election election, IQueryable<Voter> voters)
    {
        var (codes, email) = (election.Admits(Channels.AccessCode), election.Admits(Channels.EmailRoll));
        var (account, paper) = (election.Admits(Channels.CitySignIn), election.Admits(Channels.Paper));
        var groups = await voters
            .GroupBy(voter => new { voter.District, voter.AllDistricts })
            .Select(group => new
            {
                group.Key.District,
                group.Key.AllDistricts,
                Count = group.Count(),
                WithoutId = group.Count(voter => voter.ResidentId == null),
                OnRoll = group.Count(voter => voter.ResidentId != null || voter.Email != null),
                UnnamedCodes = group.Count(voter =>
                    voter.CodeHash != null && voter.ResidentId == null && voter.Email == null
                ),
                WithoutCode = group.Count(voter => voter.CodeHash == null),
                Admitted = group.Count(voter =>
                    paper
                    || (codes && voter.CodeHash != null)
                    || (email && voter.Email != null)
                    || (account && voter.ResidentId != null)
                ),
            })
            .ToListAsync();
        var (all, admitted) = (groups.Sum(group => group.Count), groups.Sum(group => group.Admitted));
        if (admitted == 0)
        {
            var remedy = (codes, email) switch
            {
                (true, _) when all > 0 || !election.MixesChannels() => "Issue access codes.",
                (_, true) => "Import a roll with email addresses.",
                _ => "Import a roll with resident ids.",
            };
            return [new($"Nobody is admitted yet. {remedy}", true)];
        }

        var findings = new List<ElectorateFinding>();
        if (election.MixesChannels() && groups.Sum(group => group.WithoutId) is > 0 and var nameless)
        {
            findings.Add(
                new(
                    $"With several ways to vote, every voter needs a resident id, or one person could vote twice. Voters without one: {nameless:N0}. "
                        + "Give each an id, or choose Delete all under Voters and import a roll with ids.",
                    true
                )
            );
        }
        else if (
            groups.Exists(group => group.OnRoll > 0) && groups.Sum(group => group.UnnamedCodes) is > 0 and var unnamed
        )
        {
            findings.Add(new(BesideTheRoll(unnamed), false));
        }

        if (admitted < all)
        {
            findings.Add(
                new(
                    $"Some voters on the roll have no code or address with which to sign in: {all - admitted:N0}.",
                    false
                )
            );
        }
        else if (codes && groups.Sum(group => group.WithoutCode) == all)
        {
            findings.Add(new("Access codes are a way to vote, but nobody has one yet.", false));
        }

        var districts = Districts.Of(election);
        var strays = groups.Where(group =>
            group is { AllDistricts: false, District: not null }
            && !districts.Contains(group.District, Districts.Comparer)
        );
        if (districts.Count > 0 && strays.Select(group => group.District).Take(5).ToList() is [_, ..] names)
        {
            findings.Add(
                new(
                    $"The roll names districts that have no budget: {string.Join(", ", names)}. Check their spelling.",
                    false
                )
            );
        }

        findings.AddRange(
            election
                .Budgets.Where(budget =>
                    !groups.Exists(group =>
                        group.Admitted > 0 && Districts.Admit(budget, group.District, group.AllDistricts)
                    )
                )
                .Select(budget => new ElectorateFinding(
                    $"Nobody is admitted to the budget \"{budget.Name.Main}\".",
                    false
                ))
        );
        return findings;
    }
}
