using PbPortal.Counting.Tests.Exact;

namespace PbPortal.Counting.Tests.Axioms;

/// <summary>
/// An election in which an axiom demanded something, what it was changed into, and whether the demand was met.
/// </summary>
internal sealed record Trial(bool Kept, CountOptions Options, PlainElection Election, PlainElection? Changed = null);
