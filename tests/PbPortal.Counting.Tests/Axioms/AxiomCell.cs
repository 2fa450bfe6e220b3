namespace PbPortal.Counting.Tests.Axioms;

/// <summary>What is claimed of one rule and one axiom.</summary>
/// <param name="Claim">As the manual words it.</param>
/// <param name="Counterexample">
/// A file, or a pair ending in -before and -after, under tests/ and without its extension.
/// </param>
internal sealed record AxiomCell(string Claim, string? Counterexample)
{
    public const string Holds = "yes";
    public const string HoldsWithoutTies = "without ties";
    public const string Fails = "no";
}
