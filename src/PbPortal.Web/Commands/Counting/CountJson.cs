using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PbPortal.Counting;

namespace PbPortal.Web.Commands.Counting;

/// <summary>The lines of <c>count --json</c>. Amounts are in currency units.</summary>
internal static class CountJson
{
    public static string Lines(CountedFile counted, bool explain)
    {
        using var lines = new MemoryStream();
        using var json = new Utf8JsonWriter(lines, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        foreach (var (transcript, metrics, counting) in counted.Counts)
        {
            json.WriteStartObject();
            json.WriteString("file", counted.Path);
            json.WriteString("rule", transcript.Options.Rule.Name());
            json.WriteNumber("budget", transcript.Budget / 100m);
            json.WriteNumber("ballots", transcript.Ballots);
            json.WriteNumber("setAside", transcript.SetAside);
            WriteList(json, "funded", transcript.FundedIds());
            json.WriteNumber("spent", transcript.Spent / 100m);
            json.WriteNumber("satisfaction", metrics.Satisfaction);
            json.WriteNumber("normalisedSatisfaction", metrics.NormalisedSatisfaction);
            json.WriteNumber("anger", metrics.Anger);
            json.WriteNumber("averageCost", metrics.AverageCost / 100);
            json.WriteNumber("readMs", Math.Round(counted.Reading.TotalMilliseconds, 3));
            json.WriteNumber("countMs", Math.Round(counting.TotalMilliseconds, 3));
            if (explain)
            {
                WriteList(json, "explanation", new RoundsInWords(transcript).Lines());
            }

            json.WriteEndObject();
            json.Flush();
            json.Reset();
            lines.WriteByte((byte)'\n');
        }

        return Encoding.UTF8.GetString(lines.ToArray());
    }

    private static void WriteList(Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }
}
