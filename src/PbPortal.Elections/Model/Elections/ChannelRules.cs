using System.Numerics;

namespace PbPortal.Elections.Model;

/// <summary>Which channels can go together without giving one person two votes.</summary>
internal static class ChannelRules
{
    /// <summary>There are several ways to vote. A kiosk is none of its own, since it comes with paper.</summary>
    public static bool MixesChannels(this Election election)
    {
        var ways = election.Channels & ~Channels.Kiosk;
        return BitOperations.PopCount((uint)ways) > 1;
    }

    /// <summary>Voters are added as they sign in, and there is no roll.</summary>
    public static bool HasNoRoll(this Election election) =>
        election.Channels switch
        {
            Channels.AnyEmail => true,
            Channels.CitySignIn => election.ResidentIdClaim is null,
            _ => false,
        };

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
            yield return "\"Any email address\" cannot go with another way to vote: "
                + "nothing would tell that two voters are one person.";
        }

        if (election.Admits(Channels.CitySignIn) && election.MixesChannels() && election.ResidentIdClaim is null)
        {
            yield return "Name the claim that holds the resident id, "
                + "so that a city sign-in finds its voter on the roll.";
        }

        if (election.EligibilityValue is not null && election.EligibilityClaim is null)
        {
            yield return "Name the claim that must have this value.";
        }
    }
}
