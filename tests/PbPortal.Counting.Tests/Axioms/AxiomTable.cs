namespace PbPortal.Counting.Tests.Axioms;

/// <summary>
/// The paper's table of axioms, corrected. It decides which tests run, and the manual must agree with it.
/// </summary>
internal static class AxiomTable
{
    public static readonly Rule[] Rules = [Rule.Gs, Rule.Ewt, Rule.Mt, Rule.Gsc, Rule.Ewtc, Rule.Mtc];

    private static readonly AxiomCell Yes = new(AxiomCell.Holds, null);

    public static Dictionary<Axiom, (string Name, AxiomCell[] Cells)> Rows { get; } =
        new()
        {
            [Axiom.Splitting] = (
                "Splitting monotonicity",
                [No("split-gs"), No("split-ewt"), Yes, WithoutTies("split-gsc-tie"), No("split-ewtc"), No("split-mtc")]
            ),
            [Axiom.Merging] = (
                "Merging monotonicity",
                [
                    WithoutTies("merge-gs-tie"),
                    No("merge-ewt"),
                    No("merge-mt"),
                    No("merge-gsc"),
                    No("merge-ewtc"),
                    No("merge-mt"),
                ]
            ),
            [Axiom.Support] = (
                "Support monotonicity",
                [
                    No("support-gs"),
                    No("support-ewt"),
                    No("support-mt"),
                    No("support-mtc"),
                    No("support-ewt"),
                    No("support-mtc"),
                ]
            ),
            [Axiom.WeakPr] = ("Weak-PR", [No("weak-pr-gs"), Yes, Yes, Yes, Yes, Yes]),
            [Axiom.Pr] = ("PR", [No("weak-pr-gs"), Yes, Yes, No("pr-gsc"), Yes, Yes]),
            [Axiom.StrongPr] = (
                "Strong-PR",
                [No("weak-pr-gs"), No("strong-pr-ewt"), Yes, No("pr-gsc"), No("strong-pr-ewt"), Yes]
            ),
        };

    /// <summary>Throws if the table lacks the cell.</summary>
    public static AxiomCell At(Axiom axiom, Rule rule) => Rows[axiom].Cells[Array.IndexOf(Rules, rule)];

    private static AxiomCell No(string example) => new(AxiomCell.Fails, $"examples/{example}");

    private static AxiomCell WithoutTies(string example) =>
        new(AxiomCell.HoldsWithoutTies, $"counterexamples/{example}");
}
