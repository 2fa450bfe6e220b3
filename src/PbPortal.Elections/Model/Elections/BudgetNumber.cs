using System.Globalization;

namespace PbPortal.Elections.Model;

/// <summary>
/// Which of an election's budgets is meant. Addresses and the record count from 1, and lists and stored results from 0.
/// </summary>
/// <param name="Value">From 1, as in addresses and the record.</param>
public readonly record struct BudgetNumber(int Value)
{
    /// <summary>From 0, as in the election's list of budgets.</summary>
    public int Place => Value - 1;

    public static BudgetNumber OfPlace(int place) => new(place + 1);

    /// <summary>Lets an endpoint take one from its route.</summary>
    public static bool TryParse(string? text, out BudgetNumber number)
    {
        var isNumber = int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value);
        number = new BudgetNumber(value);
        return isNumber;
    }

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
