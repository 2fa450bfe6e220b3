using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using Issued = PbPortal.Elections.Outcome<System.Collections.Generic.IReadOnlyList<PbPortal.Elections.Electorate.IssuedCode>>;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Issues, reissues and revokes access codes. A new code goes on the voter's own row, so it never brings a new vote.
/// </summary>
internal sealed class AccessCodes(IDbContextFactory<PortalDb> databases, AccessControl access, RollChanges changes)
{
    public const int LargestBatch = 100_000;

    /// <summary>
    /// Makes voters who are known only by their code. With no district they vote on the budgets that are for everyone.
    /// </summary>
    public Task<Issued> IssueAsync(
        Actor actor,
        int electionId,
        int count,
        string? district = null,
        bool allDistricts = false
    ) => IssueWithAsync(actor, electionId, async change =>
        {
            if (change.Election.MixesChannels())
            {
                return Refuse(
                    "With several ways to vote, codes go to the voters on the roll, so that nobody can vote twice."
                );
            }

            if (count is < 1 or > LargestBatch)
            {
                return Refuse($"A batch has from 1 to {LargestBatch:N0} codes.");
            }

            var known = Districts.Of(change.Election).FirstOrDefault(name => Districts.Comparer.Equals(name, district));
            if (district is not null && known is null)
            {
                return Refuse($"No budget is for the district \"{district}\".");
            }

            var batch = await AddBatchAsync(
                change,
                allDistricts ? "All budgets" : known ?? "Budgets for everyone",
                count
            );
            var issued = NewCodes(
                Enumerable
                    .Range(1, count)
                    .Select(number => new Voter
                    {
                        ElectionId = electionId,
                        District = known,
                        AllDistricts = allDistricts,
                        CodeBatch = batch,
                        CodeNumber = number,
                    })
            );
            BulkRows.Insert(
                change.Db,
                nameof(Voter),
                [
                    "Id",
                    "ElectionId",
                    "Stamp",
                    "District",
                    "AllDistricts",
                    "IsRemoved",
                    "CodeHash",
                    "CodeBatch",
                    "CodeNumber",
                ],
                issued
                    .Select(code => code.Voter)
                    .OrderBy(voter => voter.Id)
                    .Select(voter =>
                        new object?[]
                        {
                            voter.Id,
                            electionId,
                            voter.Stamp,
                            known,
                            allDistricts,
                            false,
                            voter.CodeHash,
                            batch,
                            voter.CodeNumber,
                        }
                    )
            );
            return Outcome.Of(issued);
        });

    /// <summary>
    /// Gives a code to each voter on the roll who is in no batch and has none, up to the size of a batch.
    /// </summary>
    public Task<Issued> IssueToRollAsync(Actor actor, int electionId, string? district = null) =>
        IssueWithAsync(actor, electionId, async change =>
        {
            var waiting = change.Voters.Where(voter =>
                !voter.IsRemoved && voter.CodeBatch == null && voter.CodeHash == null
            );
            if (district is not null)
            {
                var spellings = (await waiting.Select(voter => voter.District).Distinct().ToListAsync()).FindAll(name =>
                    Districts.Comparer.Equals(name, district)
                );
                waiting = waiting.Where(voter => spellings.Contains(voter.District));
            }

            var voters = await waiting
                .AsNoTracking()
                .OrderBy(voter => voter.ResidentId)
                .ThenBy(voter => voter.Email)
                .Take(LargestBatch)
                .ToListAsync();
            if (voters.Count == 0)
            {
                return Refuse("Nobody on the roll is waiting for a code.");
            }

            var batch = await AddBatchAsync(
                change,
                district is null ? "The roll" : $"The roll, {district}",
                voters.Count
            );
            foreach (var (index, voter) in voters.Index())
            {
                (voter.CodeBatch, voter.CodeNumber) = (batch, index + 1);
            }

            return Store(change, voters);
        });

    /// <summary>Gives one voter a new code. Her old one stops working, and she is signed out.</summary>
    public Task<Issued> ReissueAsync(Actor actor, int electionId, Guid voterId) =>
        IssueWithAsync(actor, electionId, async change =>
        {
            if (
                await change
                    .Voters.AsNoTracking()
                    .SingleOrDefaultAsync(voter => voter.Id == voterId && !voter.IsRemoved)
                is not { } voter
            )
            {
                return Refuse("This voter is not on the roll.");
            }

            change.Audit("Reissued a code", $"Voter {voterId}");
            return Store(change, [voter]);
        });

    /// <summary>
    /// Replaces the batch's working codes, or all of them if none works. So a code that was revoked by itself stays
    /// revoked.
    /// </summary>
    public Task<Issued> ReissueBatchAsync(Actor actor, int electionId, int batch) =>
        IssueWithAsync(actor, electionId, async change =>
        {
            var voters = await change
                .Voters.AsNoTracking()
                .Where(voter => voter.CodeBatch == batch && !voter.IsRemoved)
                .OrderBy(voter => voter.CodeNumber)
                .ToListAsync();
            if (voters.Count == 0)
            {
                return Refuse("Nobody on the roll is in this batch.");
            }

            voters = voters.FindAll(voter => voter.CodeHash is not null) is [_, ..] working ? working : voters;
            change.Audit("Reissued codes", $"Batch {batch}", after: $"Codes: {voters.Count}");
            return Store(change, voters);
        });

    public Task<Outcome> RevokeAsync(Actor actor, int electionId, Guid voterId) =>
        changes.ApplyAsync(electionId, actor, Outcome.Refused, change =>
            RevokeAsync(change, $"Voter {voterId}", change.Voters.Where(voter => voter.Id == voterId))
        );

    public Task<Outcome> RevokeBatchAsync(Actor actor, int electionId, int batch) =>
        changes.ApplyAsync(electionId, actor, Outcome.Refused, change =>
            RevokeAsync(change, $"Batch {batch}", change.Voters.Where(voter => voter.CodeBatch == batch))
        );

    public async Task<IReadOnlyList<BatchSummary>> BatchesAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        await using var db = await databases.CreateDbContextAsync();
        var batches = await db.Set<CodeBatch>()
            .AsNoTracking()
            .Where(batch => batch.ElectionId == electionId)
            .OrderBy(batch => batch.Number)
            .ToListAsync();
        var counts = await db
            .Voters.Where(voter => voter.ElectionId == electionId && voter.CodeBatch != null)
            .GroupBy(voter => voter.CodeBatch!.Value)
            .Select(group => new
            {
                group.Key,
                Voters = group.Count(),
                Working = group.Count(voter => voter.CodeHash != null && !voter.IsRemoved),
            })
            .ToDictionaryAsync(count => count.Key, count => (count.Voters, count.Working));
        return
        [
            .. from batch in batches
            let count = counts.GetValueOrDefault(batch.Number)
            select new BatchSummary(batch, count.Voters, count.Working),
        ];
    }

    private static Issued Refuse(string problem) => Outcome.Refused<IReadOnlyList<IssuedCode>>(problem);

    private static async Task<Outcome> RevokeAsync(ElectionChange change, string subject, IQueryable<Voter> voters)
    {
        var stamp = Guid.NewGuid();
        var revoked = await voters
            .Where(voter => voter.CodeHash != null)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(voter => voter.CodeHash, (byte[]?)null).SetProperty(voter => voter.Stamp, stamp)
            );
        change.Audit("Revoked codes", subject, before: $"Codes: {revoked}");
        return revoked > 0 ? Outcome.Done : Outcome.Refused("There is no working code to revoke.");
    }

    private static async Task<int> AddBatchAsync(ElectionChange change, string audience, int count)
    {
        var number = await change.Db.Set<CodeBatch>().CountAsync(batch => batch.ElectionId == change.Election.Id) + 1;
        change.Db.Add(
            new CodeBatch
            {
                ElectionId = change.Election.Id,
                Number = number,
                IssuedAt = change.Now,
                Audience = audience,
            }
        );
        change.Audit("Issued codes", $"Batch {number}", after: $"Codes: {count}\nFor: {audience}");
        return number;
    }

    private static IReadOnlyList<IssuedCode> NewCodes(IEnumerable<Voter> voters) =>
        [
            .. voters.Select(voter =>
            {
                var code = AccessCode.New();
                (voter.Stamp, voter.CodeHash) = (
                    voter.CodeHash is null ? voter.Stamp : Guid.NewGuid(),
                    AccessCode.Hash(code)
                );
                return new IssuedCode(voter, code);
            }),
        ];

    private static Issued Store(ElectionChange change, List<Voter> voters)
    {
        var issued = NewCodes(voters);
        BulkRows.UpdateVoters(
            change.Db,
            ["Stamp", "CodeHash", "CodeBatch", "CodeNumber"],
            voters.Select(voter =>
                new object?[] { voter.Id, voter.Stamp, voter.CodeHash, voter.CodeBatch, voter.CodeNumber }
            )
        );
        return Outcome.Of(issued);
    }

    private Task<Issued> IssueWithAsync(Actor actor, int electionId, Func<ElectionChange, Task<Issued>> issue) =>
        changes.ApplyAsync(electionId, actor, Refuse, async change =>
            change.Election.Admits(Channels.AccessCode)
                ? await issue(change)
                : Refuse("This election does not admit voters by access code.")
        );
}
