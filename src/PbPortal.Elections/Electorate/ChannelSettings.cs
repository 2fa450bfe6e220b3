using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

internal sealed class ChannelSettings(ElectionEditor editor)
{
    private const Channels Choosable =
        Channels.AccessCode | Channels.EmailRoll | Channels.AnyEmail | Channels.CitySignIn | Channels.Paper;

    /// <summary>Adding paper also holds publication, since paper ballots are entered after the close.</summary>
    public Task<Outcome> SaveAsync(Actor actor, int electionId, ChannelChoice choice) =>
        editor.ApplyAsync(actor, electionId, "Chose who may vote", change =>
        {
            var election = change.Election;
            if (election.State != ElectionState.Draft)
            {
                return Outcome.Refused("Voting has opened, so the ways to vote can no longer change.");
            }

            election.HoldPublication |= choice.Channels.HasFlag(Channels.Paper) && !election.Admits(Channels.Paper);
            election.Channels = choice.Channels & Choosable;
            var domains = election.Admits(Channels.AnyEmail) ? VoterText.Line(choice.EmailDomains) ?? "" : "";
            election.EmailDomains =
            [
                .. domains
                    .ToLowerInvariant()
                    .Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries)
                    .Select(domain => domain.TrimStart('@'))
                    .Distinct(),
            ];

            string? Claim(string? text) => election.Admits(Channels.CitySignIn) ? VoterText.Line(text) : null;
            (election.EligibilityClaim, election.EligibilityValue) = (
                Claim(choice.EligibilityClaim),
                Claim(choice.EligibilityValue)
            );
            (election.DistrictClaim, election.ResidentIdClaim) = (
                Claim(choice.DistrictClaim),
                Claim(choice.ResidentIdClaim)
            );
            return Outcome.From(
                ChannelRules
                    .Faults(election)
                    .Concat(
                        election
                            .EmailDomains.Where(domain => !VoterText.IsDomain(domain))
                            .Select(domain => $"\"{domain}\" is not a domain. Write it like school.example.org.")
                    )
            );
        });
}
