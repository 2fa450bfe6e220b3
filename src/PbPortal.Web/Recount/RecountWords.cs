using System.Collections;
using System.Globalization;
using System.Text.Json;
using PbPortal.Counting;
using PbPortal.Web.Results;
using PbPortal.Web.Results.Following;
using PbPortal.Web.Voting;

namespace PbPortal.Web.Recount;

/// <summary>All that the page's script may have to say, in the reader's language.</summary>
internal static class RecountWords
{
    public static string AsJson()
    {
        var english = RecountText.ResourceManager.GetResourceSet(CultureInfo.InvariantCulture, true, true)!;
        var texts = english
            .Cast<DictionaryEntry>()
            .Select(entry => (string)entry.Key)
            .Order(StringComparer.Ordinal)
            .ToDictionary(key => key, key => RecountText.ResourceManager.GetString(key, CultureInfo.CurrentUICulture));
        texts["TrackerMissing"] = FollowText.TrackerMissing;
        texts["TrackerMalformed"] = FollowText.NotATracker;
        texts["NoTrackers"] = FollowText.NoTrackers;
        texts["Stops"] = VotingText.RuleStops;
        texts["ItsFingerprint"] = ResultsText.Fingerprint;

        var words = new
        {
            Locale = CultureInfo.CurrentCulture.Name,
            Texts = texts,
            Rules = Enum.GetValues<Rule>().ToDictionary(rule => rule.Name(), rule => rule.Title()),
        };
        return JsonSerializer.Serialize(words, JsonSerializerOptions.Web);
    }
}
