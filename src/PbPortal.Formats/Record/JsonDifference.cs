using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace PbPortal.Formats.Record;

/// <summary>Finds where a published transcript departs from a recount's.</summary>
internal static class JsonDifference
{
    // Another engine may add in another order. Whole numbers, such as counts, must still be equal.
    private const double RelativeTolerance = 1e-12;
    private const double AbsoluteTolerance = 1e-6;
    private const int LongestValue = 40;

    /// <summary>
    /// The first difference, as a path and both values, or null. Properties that only the record has are passed over.
    /// </summary>
    public static string? First(JsonElement record, JsonElement recount) => Find(record, recount)?.TrimStart('.');

    private static string? Find(JsonElement record, JsonElement recount)
    {
        if (record.ValueKind != recount.ValueKind)
        {
            return Both(record, recount);
        }

        return recount.ValueKind switch
        {
            JsonValueKind.Object => InObject(record, recount),
            JsonValueKind.Array => InArray(record, recount),
            JsonValueKind.Number when !IsNear(record, recount.GetDouble()) => Both(record, recount),
            JsonValueKind.String when !IsText(record, recount.GetString()) => Both(record, recount),
            _ => null,
        };
    }

    private static bool IsNear(JsonElement record, double counted) =>
        record.TryGetDouble(out var stated)
        && Math.Abs(stated - counted) <= AbsoluteTolerance + (RelativeTolerance * Math.Abs(counted));

    private static bool IsText(JsonElement record, string? text)
    {
        try
        {
            return record.ValueEquals(text);
        }
        catch (InvalidOperationException)
        {
            // The record's string is not valid Unicode.
            return false;
        }
    }

    private static string? InObject(JsonElement record, JsonElement recount)
    {
        foreach (var property in recount.EnumerateObject())
        {
            if (!record.TryGetProperty(property.Name, out var stated))
            {
                return $".{property.Name}: the record lacks it";
            }

            if (Find(stated, property.Value) is { } difference)
            {
                return $".{property.Name}{difference}";
            }
        }

        return null;
    }

    private static string? InArray(JsonElement record, JsonElement recount)
    {
        foreach (var (place, (stated, counted)) in record.EnumerateArray().Zip(recount.EnumerateArray()).Index())
        {
            if (Find(stated, counted) is { } difference)
            {
                return FormattableString.Invariant($"[{place}]{difference}");
            }
        }

        return record.GetArrayLength() == recount.GetArrayLength()
            ? null
            : FormattableString.Invariant(
                $": the record has {record.GetArrayLength()} entries, and the recount {recount.GetArrayLength()}"
            );
    }

    private static string Both(JsonElement record, JsonElement recount) =>
        $": the record has {Short(record)}, and the recount {Short(recount)}";

    private static string Short(JsonElement value)
    {
        var text = JsonMarshal.GetRawUtf8Value(value);
        return text.Length > LongestValue
            ? Encoding.UTF8.GetString(text[..LongestValue]) + "…"
            : Encoding.UTF8.GetString(text);
    }
}
