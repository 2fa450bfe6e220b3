using Microsoft.EntityFrameworkCore;
using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>Reads what was cast in a closed election. It takes no lock, so voters in other elections go on.</summary>
internal sealed class BallotReader(IDbContextFactory<PortalDb> databases)
{
    /// <summary>The number of people who voted, and each budget's ballots in the order of the budgets.</summary>
    public async Task<(int Voters, BudgetBallots[] Budgets)> ReadAsync(Election election)
    {
        // Ballots on one core, and who voted on the other.
        var readingBallots = Task.Run(() => ForEachBudgetAsync(election, ReadBallotsAsync));
        var readingWhoVoted = Task.Run(() => ForEachBudgetAsync(election, ReadWhoVotedAsync));
        await Task.WhenAll(readingBallots, readingWhoVoted);
        var ballots = await readingBallots;
        var whoVoted = await readingWhoVoted;
        BudgetBallots[] budgets = [.. ballots.Zip(whoVoted, Combine)];

        // A voter may have voted on several budgets, and counts once.
        var voters = budgets.Length == 1 ? budgets[0].Turnout.Voters : await CountVotersAsync(election);
        return (voters, budgets);
    }

    private static BudgetBallots Combine(MergedBallots ballots, WhoVoted whoVoted)
    {
        var paper = ballots.PaperTotals;
        var turnout = new Turnout(
            Voters: whoVoted.Online + whoVoted.TickedOff,
            Online: whoVoted.Online,
            Paper: paper.Ballots,
            Spoiled: paper.Spoiled,
            Discrepancy: paper.Discrepancy,
            Imported: 0,
            Note: paper.Note
        );
        return new BudgetBallots(ballots.Box, turnout, whoVoted.Trackers);
    }

    /// <summary>A stored ballot names its projects by id, and a count by their place in the budget.</summary>
    private static async Task<MergedBallots> ReadBallotsAsync(PortalDb db, Budget budget)
    {
        var placeById = budget.Projects.Index().ToDictionary(project => project.Item.Id, project => project.Index);
        var builder = new BallotBoxBuilder(placeById.Count);

        // One buffer serves every ballot, since there may be very many.
        var marks = new Mark[Coin.Cents];
        void AddToBox(byte[] choices)
        {
            var length = 0;
            foreach (var share in PackedShares.Unpack(choices))
            {
                marks[length] = new Mark(placeById[share.ProjectId], share.Cents);
                length++;
            }

            builder.Add(marks.AsSpan(0, length));
        }

        using (var query = new Statement(db, """SELECT "Choices" FROM "Ballot" WHERE "BudgetId" = @p0"""))
        await using (var rows = await query.QueryAsync(budget.Id))
        {
            while (rows.Read())
            {
                AddToBox((byte[])rows.GetValue(0));
            }
        }

        var paper = await PaperCount.ReadAsync(db, budget.Id);
        foreach (var choices in paper.Ballots)
        {
            AddToBox(choices);
        }

        return new MergedBallots(builder.Build(), paper.Totals);
    }

    private static async Task<WhoVoted> ReadWhoVotedAsync(PortalDb db, Budget budget)
    {
        var voted = db.Participations.Where(row => row.BudgetId == budget.Id);
        var voters = await voted.CountAsync();
        var tickedOff = await voted.CountAsync(row => row.Channel == Channels.Paper);
        var online = voters - tickedOff;
        var trackers = new List<string>(online);
        using var query = new Statement(db, """SELECT "Value" FROM "Tracker" WHERE "BudgetId" = @p0""");
        await using var rows = await query.QueryAsync(budget.Id);
        while (rows.Read())
        {
            trackers.Add(rows.GetString(0));
        }

        return new WhoVoted(online, tickedOff, RecordWriter.LinesOf(trackers));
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
        return await db.CountTurnoutAsync(election);
    }

    /// <summary>A budget's online and paper ballots in one box.</summary>
    private sealed record MergedBallots(BallotBox Box, Reconciliation PaperTotals);

    /// <summary>How many cast online or were ticked off for paper, and the trackers of the online ballots.</summary>
    private sealed record WhoVoted(int Online, int TickedOff, byte[] Trackers);
}
