using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

internal static class ElectionCopy
{
    /// <summary>An unsaved draft with the set-up of another election and nothing of what happened in it.</summary>
    public static Election Of(Election source, bool withProjects)
    {
        var copy = new Election
        {
            Slug = source.Slug,
            Title = source.Title,
            Description = source.Description,
            Languages = [.. source.Languages],
            Currency = source.Currency,
            TimeZone = source.TimeZone,
            Rule = source.Rule,
            Remainder = source.Remainder,
            Excess = source.Excess,
            MinSupporters = source.MinSupporters,
            MinPoints = source.MinPoints,
            StopAtMisfit = source.StopAtMisfit,
            BallotKind = source.BallotKind,
            MinProjects = source.MinProjects,
            MaxProjects = source.MaxProjects,
            MaxCents = source.MaxCents,
            Channels = source.Channels == Channels.None ? Channels.AccessCode : source.Channels,
            EmailDomains = [.. source.EmailDomains],
            EligibilityClaim = source.EligibilityClaim,
            EligibilityValue = source.EligibilityValue,
            DistrictClaim = source.DistrictClaim,
            ResidentIdClaim = source.ResidentIdClaim,
            HoldPublication = source.HoldPublication,
            BallotsForAuditorsOnly = source.BallotsForAuditorsOnly,
        };
        copy.Budgets.AddRange(source.Budgets.Select(budget => Of(budget, withProjects)));
        if (source.IsImported)
        {
            // Its minimums are in the points of its files, which are not the cents of the copy's coin.
            copy.MinPoints = 0;
            foreach (var budget in copy.Budgets)
            {
                budget.MinPoints = null;
            }
        }

        return copy;
    }

    private static Budget Of(Budget source, bool withProjects)
    {
        var copy = new Budget
        {
            Name = source.Name,
            Amount = source.Amount,
            District = source.District,
            ExpectedVoters = source.ExpectedVoters,
            BallotKind = source.BallotKind,
            MinProjects = source.MinProjects,
            MaxProjects = source.MaxProjects,
            MaxCents = source.MaxCents,
            MaxCost = source.MaxCost,
            MinSupporters = source.MinSupporters,
            MinPoints = source.MinPoints,
            Position = source.Position,
        };
        if (withProjects)
        {
            copy.Projects.AddRange(source.Projects.Where(project => !project.IsWithdrawn).Select(Of));
        }

        return copy;
    }

    private static Project Of(Project source) =>
        new()
        {
            Code = source.Code,
            Name = source.Name,
            Cost = source.Cost,
            Description = source.Description,
            Category = source.Category,
            Place = source.Place,
            PhotoId = source.PhotoId,
            PhotoAlt = source.PhotoAlt,
            RivalGroup = source.RivalGroup,
            Position = source.Position,
        };
}
