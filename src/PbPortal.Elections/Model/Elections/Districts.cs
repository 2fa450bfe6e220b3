namespace PbPortal.Elections.Model;

internal static class Districts
{
    /// <summary>District names match whatever their letter case.</summary>
    public static StringComparer Comparer => StringComparer.InvariantCultureIgnoreCase;

    public static bool Admit(Budget budget, string? district, bool allDistricts) =>
        budget.District is null || allDistricts || Comparer.Equals(budget.District, district);

    /// <summary>The districts that have a budget in this election.</summary>
    public static IReadOnlyList<string> Of(Election election) =>
        [.. election.Budgets.Select(budget => budget.District).OfType<string>().Distinct(Comparer)];
}
