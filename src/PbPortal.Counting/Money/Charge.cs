using System.Runtime.CompilerServices;

namespace PbPortal.Counting.Money;

/// <summary>
/// What each supporter of a project pays as it stops running. The count and the replay of a ballot both take
/// payments from here, so they agree to the last bit.
/// </summary>
internal readonly struct Charge
{
    private readonly Formula formula;
    private readonly double factor;
    private readonly double loneFactor;

    private Charge(Formula formula, double factor = 0, double loneFactor = 0)
    {
        this.formula = formula;
        this.factor = factor;
        this.loneFactor = loneFactor;
    }

    private enum Formula
    {
        Nothing,
        FractionOfHolding,
        UpTo,
        AllBut,
        MultipleOfHolding,
        PerPoint,
        WholePurse,
    }

    public static Charge Nothing => new(Formula.Nothing);

    /// <summary>The charge of a round. Null for a step that leaves purses and holdings as they stand.</summary>
    public static Charge? Of(StepKind kind, CountOptions options, long cost, double factor, double loneFactor) =>
        kind switch
        {
            StepKind.Free or StepKind.Eliminated => Nothing,
            StepKind.Support => new Charge(FormulaFor(options.Excess), factor, loneFactor),
            StepKind.Transfers => new Charge(Formula.MultipleOfHolding, factor),
            StepKind.EqualShares => new Charge(Formula.PerPoint, factor * cost),
            StepKind.Undersupported when options.Remainder == Remainder.Reach => new Charge(Formula.WholePurse),
            _ => null,
        };

    /// <summary>
    /// A voter's holding in a project. The share is taken first, so that a lone supporter holds exactly her purse.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Holding(double purse, double points, double runningPoints) => purse * (points / runningPoints);

    /// <summary>What one supporter pays. It is never more than her purse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double On(double purse, double points, double runningPoints)
    {
        var holding = Holding(purse, points, runningPoints);
        switch (formula)
        {
            case Formula.Nothing:
                return 0;
            case Formula.WholePurse:
                return purse;
            case Formula.MultipleOfHolding:
                return double.MinNative(purse, factor * holding);
            case Formula.PerPoint:
                return double.MinNative(purse, factor * points);
        }

        // The rest share the cost of a project with enough support, for which lone supporters pay first.
        var isLone = points == runningPoints;
        if (isLone)
        {
            return loneFactor * purse;
        }

        return formula switch
        {
            Formula.FractionOfHolding => factor * holding,
            Formula.UpTo => double.MinNative(holding, factor),
            _ => holding - double.MinNative(holding, factor),
        };
    }

    private static Formula FormulaFor(Excess excess) =>
        excess switch
        {
            Excess.Equal => Formula.UpTo,
            Excess.Egalitarian => Formula.AllBut,
            _ => Formula.FractionOfHolding,
        };
}
