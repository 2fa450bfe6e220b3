namespace PbPortal.Counting.Tests.Axioms;

public enum Axiom
{
    Splitting,
    Merging,
    Support,
    WeakPr,
    Pr,
    StrongPr,
}
