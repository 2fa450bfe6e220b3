using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>Saves an organiser's choice of who may vote.</summary>
internal sealed class ChannelSettings(ElectionEditor editor)
{
    private const Channels Choosable =
        Channels.AccessCode | Channels.EmailRoll | Channels.AnyEmail | Channels.CitySignIn | Channels.Paper;

    /// <summary>Adding paper also holds publication, since paper ballots are entered after the close.</summary>
    public Task<Outcome> SaveAsync(Actor actor, int electionId, ChannelChoice choice) =>
        editor.ApplyAsync(actor, electionId, "Chose who may vote", change => Apply(choice, change.Election));

    private static Outcome Apply(ChannelChoice choice, Election election)
    {
        if (election.State != ElectionState.Draft)
        {
            return Outcome.Refused("Voting has opened, so the ways to vote can no longer change.");
        }

        var addsPaper = choice.Channels.HasFlag(Channels.Paper) && !election.Admits(Channels.Paper);
        if (addsPaper)
        {
            election.HoldPublication = true;
        }

        election.Channels = choice.Channels & Choosable;
        election.EmailDomains = election.Admits(Channels.AnyEmail) ? ReadDomains(choice.EmailDomains) : [];

        string? Claim(string? typed) => election.Admits(Channels.CitySignIn) ? VoterText.Line(typed) : null;
        election.EligibilityClaim = Claim(choice.EligibilityClaim);
        election.EligibilityValue = Claim(choice.EligibilityValue);
        election.DistrictClaim = Claim(choice.DistrictClaim);
        election.ResidentIdClaim = Claim(choice.ResidentIdClaim);

        return Outcome.From([.. ChannelRules.Faults(election), .. DomainFaults(election)]);
    }

    private static List<string> ReadDomains(string? typed)
    {
        var line = VoterText.Line(typed) ?? "";
        var domains = line.ToLowerInvariant().Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        return [.. domains.Select(domain => domain.TrimStart('@')).Distinct()];
    }

    private static IEnumerable<string> DomainFaults(Election election)
    {
        var malformed = election.EmailDomains.Where(domain => !VoterText.IsDomain(domain));
        return malformed.Select(domain => $"\"{domain}\" is not a domain. Write it like school.example.org.");
    }
}
