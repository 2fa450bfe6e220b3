using System.Numerics;

namespace PbPortal.Elections.Model;

/// <summary>Which channels can go together without giving one person two votes.</summary>
internal static class ChannelRules
{
    public static bool MixesChannels(this Election election) =>
        BitOperations.PopCount((uint)(election.Channels & ~Channels.Kiosk)) > 1;

    /// <summary>Voters are added as they sign in, and there is no roll.</summary>
    public static bool IsRollFree(this Election election) =>
        election.Channels == Channels.AnyEmail || election is { Channels: Channels.CitySignIn, ResidentIdClaim: null };

    public static bool SignsInByEmail(this Election election) =>
        election.Admits(Channels.EmailRoll | Channels.AnyEmail);

    /// <summary>A single channel, as an organiser chooses it.</summary>
    public static string NameOf(Channels channel) =>
        channel switch
        {
            Channels.AccessCode => "Access codes",
            Channels.EmailRoll => "A roll of email addresses",
            Channels.AnyEmail => "Any email address",
            Channels.CitySignIn => "The city's sign-in",
            Channels.Paper => "Paper and polling places",
            _ => channel.ToString(),
        };

    public static IEnumerable<string> Faults(Election election)
    {
        if (election.Channels == Channels.None)
        {
            yield return "Choose at least one way to vote.";
        }

        if (election.Admits(Channels.AnyEmail) && election.MixesChannels())
        {
            yield return "\"Any email address\" cannot go with another way to vote: nothing would tell that two voters are one person.";
        }

        if (election.Admits(Channels.CitySignIn) && election.MixesChannels() && election.ResidentIdClaim is null)
        {
            yield return "Name the claim that holds the resident id, so that a city sign-in finds its voter on the roll.";
        }

        if (election is { EligibilityClaim: null, EligibilityValue: not null })
        {
            yield return "Name the claim that must have this value.";
        }
    }
}
