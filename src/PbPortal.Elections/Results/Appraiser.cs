using Microsoft.EntityFrameworkCore;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Results;

/// <summary>
/// Stores an <see cref="Appraisal"/> of each set of winners that a budget has so far. They are kept apart from the
/// result, so that elections which an earlier version published get them too.
/// </summary>
internal sealed class Appraiser(IDbContextFactory<PortalDb> databases)
{
    /// <param name="contest">It is read only if something is still to be appraised.</param>
    public async Task AppraiseAsync(PublishedBudget published, Lazy<Contest> contest, CancellationToken stopping)
    {
        var electionId = published.Election.Id;
        var place = published.Number.Place;
        await using var db = await databases.CreateDbContextAsync(stopping);
        var comparisons = await db.Set<StoredComparison>()
            .Where(row => row.ElectionId == electionId && row.Place == place)
            .Select(row => ResultFormat.Read<Comparison>(row.Form, row.Content))
            .ToListAsync(stopping);
        var budget = published with { Comparisons = comparisons };
        if (budget.Result.Details is not { } details || budget.ResultUnder(Rule.Mtc)?.Winners is not { } byMtc)
        {
            return;
        }

        var done = await db.Set<StoredAppraisal>()
            .Where(row => row.ElectionId == electionId && row.Place == place)
            .Select(row => row.Winners)
            .ToListAsync(stopping);
        var ofRules = Enum.GetValues<Rule>().Select(rule => (Name: rule.Name(), budget.ResultUnder(rule)?.Winners));
        foreach (var (name, winners) in ofRules.Append((Appraisal.OfOriginal, details.Original)))
        {
            if (winners is null || done.Contains(name))
            {
                continue;
            }

            stopping.ThrowIfCancellationRequested();
            var count = details.Transcript;
            var violations = Proportionality.CheckEjrPlus(contest.Value, winners.Funded, count.Options);
            var shift = Shift.Between(contest.Value, winners.Funded, byMtc.Funded);
            CountMemory.ReleaseAfterStep(count.Ballots);
            var appraisal = new Appraisal(violations is [var largest, ..] ? largest : null, violations.Count, shift);
            await db.AddUnlessStoredAsync(
                new StoredAppraisal
                {
                    ElectionId = electionId,
                    Place = place,
                    Winners = name,
                    Form = ResultFormat.Current,
                    Content = ResultFormat.Write(appraisal),
                },
                stopping
            );
        }
    }
}
