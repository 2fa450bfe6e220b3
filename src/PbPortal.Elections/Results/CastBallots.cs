using Microsoft.EntityFrameworkCore;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>Reads what was cast in a closed election. It takes no lock, so voters in other elections go on.</summary>
internal sealed class CastBallots(IDbContextFactory<PortalDb> databases)
{
    /// <summary>The number of people who voted, and each budget's ballots in the order of the budgets.</summary>
    public async Task<(int Voters, BudgetBallots[] Budgets)> ReadAsync(Election election)
    {
        // Ballots on one core, and who voted on the other.
        var boxes = Task.Run(() => ForEachBudgetAsync(election, ReadBallotsAsync));
        var rolls = Task.Run(() => ForEachBudgetAsync(election, ReadRollAsync));
        await Task.WhenAll(boxes, rolls);
        BudgetBallots[] budgets = [.. (await boxes).Zip(await rolls, Join)];
        return (budgets is [var only] ? only.Turnout.Voters : await CountVotersAsync(election), budgets);
    }

    private static BudgetBallots Join(Boxed boxed, Roll roll) =>
        new(
            boxed.Box,
            new Turnout(
                roll.Online + roll.Ticked,
                roll.Online,
                boxed.Paper.Ballots,
                boxed.Paper.Spoiled,
                boxed.Paper.Discrepancy,
                Imported: 0,
                boxed.Paper.Note
            ),
            roll.Trackers
        );

    private static async Task<Boxed> ReadBallotsAsync(PortalDb db, Budget budget)
    {
        var places = budget.Projects.Index().ToDictionary(project => project.Item.Id, project => project.Index);
        var builder = new BallotBoxBuilder(places.Count);
        var marks = new Mark[Shares.Coin];
        void Add(byte[] choices)
        {
            var length = 0;
            foreach (var share in Shares.Unpack(choices))
            {
                marks[length++] = new Mark(places[share.ProjectId], share.Cents);
            }

            builder.Add(marks.AsSpan(0, length));
        }

        using (var query = new Statement(db, """SELECT "Choices" FROM "Ballot" WHERE "BudgetId" = @p0"""))
        await using (var rows = await query.QueryAsync(budget.Id))
        {
            while (rows.Read())
            {
                Add((byte[])rows.GetValue(0));
            }
        }

        var paper = await PaperCount.ReadAsync(db, budget.Id);
        foreach (var choices in paper.Ballots)
        {
            Add(choices);
        }

        return new Boxed(builder.Build(), paper.Totals);
    }

    private static async Task<Roll> ReadRollAsync(PortalDb db, Budget budget)
    {
        var voted = db.Participations.Where(row => row.BudgetId == budget.Id);
        var (all, ticked) = (await voted.CountAsync(), await voted.CountAsync(row => row.Channel == Channels.Paper));
        var trackers = new List<string>(all - ticked);
        using var query = new Statement(db, """SELECT "Value" FROM "Tracker" WHERE "BudgetId" = @p0""");
        await using var rows = await query.QueryAsync(budget.Id);
        while (rows.Read())
        {
            trackers.Add(rows.GetString(0));
        }

        return new Roll(all - ticked, ticked, trackers);
    }

    private async Task<List<T>> ForEachBudgetAsync<T>(Election election, Func<PortalDb, Budget, Task<T>> read)
    {
        await using var db = await databases.CreateDbContextAsync();
        await db.Database.OpenConnectionAsync();
        var all = new List<T>();
        foreach (var budget in election.Budgets)
        {
            all.Add(await read(db, budget));
        }

        return all;
    }

    private async Task<int> CountVotersAsync(Election election)
    {
        await using var db = await databases.CreateDbContextAsync();
        var budgets = election.Budgets.ConvertAll(budget => budget.Id);
        return await db
            .Participations.Where(row => budgets.Contains(row.BudgetId))
            .Select(row => row.VoterId)
            .Distinct()
            .CountAsync();
    }

    private sealed record Boxed(BallotBox Box, Reconciliation Paper);

    private sealed record Roll(int Online, int Ticked, List<string> Trackers);
}
