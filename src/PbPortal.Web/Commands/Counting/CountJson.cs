using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PbPortal.Counting;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Commands.Counting;

/// <summary>
/// The lines of <c>count --json</c>. Amounts are in currency units. Starting the JSON library takes longer than
/// counting a city, so it is left to the rare text that needs escaping.
/// </summary>
internal static class CountJson
{
    public static string Lines(CountedFile counted, bool explain)
    {
        var lines = new StringBuilder();
        foreach (var (rule, transcript, metrics, meetsEjrPlus, counting) in counted.Counts)
        {
            lines.Append("{\"file\":").Append(Quoted(counted.Path));
            Add("rule", Quoted(rule.Name));
            if (rule.IsAsHeld)
            {
                Add("countedBy", Quoted(transcript.Options.AsFlags()));
            }

            Add("budget", Number(transcript.Budget / 100m));
            Add("ballots", Number(transcript.Ballots));
            Add("setAside", Number(transcript.SetAside));
            Add("funded", List(transcript.FundedIds()));
            Add("spent", Number(transcript.Spent / 100m));
            Add("satisfaction", Number(metrics.Satisfaction));
            Add("normalisedSatisfaction", Number(metrics.NormalisedSatisfaction));
            Add("anger", Number(metrics.Anger));
            Add("averageCost", Number(metrics.AverageCost / 100));
            Add("moneyOnChoices", Number(transcript.MoneyOnChoices(transcript.Funded)));
            Add("ejrPlus", meetsEjrPlus ? "true" : "false");
            Add("readMs", Number(Math.Round(counted.Reading.TotalMilliseconds, 3)));
            Add("countMs", Number(Math.Round(counting.TotalMilliseconds, 3)));
            if (explain)
            {
                Add("explanation", List(new RoundsInWords(transcript).Lines()));
            }

            lines.Append("}\n");
        }

        return lines.ToString();

        void Add(string name, string json) => lines.Append(",\"").Append(name).Append("\":").Append(json);
    }

    private static string Number(IFormattable number) => number.ToString(null, CultureInfo.InvariantCulture);

    private static string List(IEnumerable<string> items) => "[" + string.Join(',', items.Select(Quoted)) + "]";

    private static string Quoted(string text)
    {
        foreach (var character in text)
        {
            if (character is < ' ' or > '~' or '"' or '\\')
            {
                return Escaped(text);
            }
        }

        return "\"" + text + "\"";
    }

    // Other scripts become \u escapes, which read the same whatever the terminal's encoding.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Escaped(string text) =>
        "\"" + JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), JavaScriptEncoder.Default) + "\"";
}
