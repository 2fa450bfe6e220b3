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

/// <summary>What is claimed of one rule and one axiom.</summary>
/// <param name="Verdict">As the manual words it.</param>
/// <param name="Counterexample">
/// A file, or a pair ending in -before and -after, under tests/ and without its extension.
/// </param>
internal sealed record Cell(string Verdict, string? Counterexample)
{
    public const string Holds = "yes";
    public const string HoldsWithoutTies = "without ties";
    public const string Fails = "no";
}

/// <summary>
/// The paper's table of axioms, corrected. It decides which tests run, and the manual must agree with it.
/// </summary>
internal static class AxiomTable
{
    public static readonly Rule[] Rules = [Rule.Gs, Rule.Ewt, Rule.Mt, Rule.Gsc, Rule.Ewtc, Rule.Mtc];

    private static readonly Cell Yes = new(Cell.Holds, null);

    public static Dictionary<Axiom, (string Name, Cell[] Cells)> Rows { get; } =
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
    public static Cell At(Axiom axiom, Rule rule) => Rows[axiom].Cells[Array.IndexOf(Rules, rule)];

    private static Cell No(string example) => new(Cell.Fails, $"examples/{example}");

    private static Cell WithoutTies(string example) => new(Cell.HoldsWithoutTies, $"counterexamples/{example}");
}
