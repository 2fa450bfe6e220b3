using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;

namespace PbPortal.Elections.Electorate;

/// <summary>The form on which an organiser chooses who may vote.</summary>
internal sealed class ChannelChoice
{
    public Channels Channels { get; set; }

    /// <summary>Separated by commas, spaces or lines, with or without an @.</summary>
    public string? EmailDomains { get; set; }

    public string? EligibilityClaim { get; set; }

    public string? EligibilityValue { get; set; }

    public string? DistrictClaim { get; set; }

    public string? ResidentIdClaim { get; set; }

    public static ChannelChoice Of(Election election) =>
        new()
        {
            Channels = election.Channels,
            EmailDomains = string.Join(", ", election.EmailDomains),
            EligibilityClaim = election.EligibilityClaim,
            EligibilityValue = election.EligibilityValue,
            DistrictClaim = election.DistrictClaim,
            ResidentIdClaim = election.ResidentIdClaim,
        };
}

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
