using System.Text.Json.Serialization;
using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>What a rule would have funded, or why it could not count these ballots.</summary>
public sealed record Comparison(
    Rule Rule,
    [property: JsonPropertyName("Outcome")] MeasuredWinners? Winners,
    string? Refusal
);
