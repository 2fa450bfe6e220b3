namespace PbPortal.Counting.Money;

/// <summary>Solves Σ min(cap, x × weight) = target for x, which is how t, λ and μ are all defined.</summary>
internal static class WaterLevel
{
    /// <summary>
    /// The least such x, or the least x that reaches every cap if the caps fall short. The sum is concave and piecewise
    /// linear, so each pass sets aside the terms that must be capped and solves the line through the rest; the first
    /// pass that caps no more has the exact answer. Overwrites the terms.
    /// </summary>
    public static double Solve(Span<Term> terms, double target)
    {
        var level = 0.0;
        var weight = 0.0;
        foreach (var term in terms)
        {
            weight += term.Weight;
        }

        while (weight > 0)
        {
            var next = Math.Max(level, target / weight);
            var open = 0;
            var capped = 0.0;
            var highest = level;
            weight = 0;
            foreach (var term in terms)
            {
                if (term.Cap > next * term.Weight)
                {
                    terms[open++] = term;
                    weight += term.Weight;
                }
                else if (term.Weight > 0)
                {
                    capped += term.Cap;
                    highest = double.MaxNative(highest, term.Cap / term.Weight);
                }
            }

            if (open == terms.Length)
            {
                return next;
            }

            level = highest;
            target -= capped;
            terms = terms[..open];
        }

        return level;
    }

    internal readonly record struct Term(double Cap, double Weight);
}
