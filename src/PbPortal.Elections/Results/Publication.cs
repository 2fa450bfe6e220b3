using PbPortal.Counting;
using PbPortal.Elections.Model;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Results;

/// <summary>
/// An election that is counted and ready to be stored. Making one is the slow part, and needs no database.
/// </summary>
internal sealed class Publication
{
    private readonly WrittenRecord _record;
    private readonly byte[] _result;

    private Publication(WrittenRecord record, byte[] result) => (_record, _result) = (record, result);

    /// <exception cref="CountException">The election's rule refuses one of its budgets.</exception>
    public static async Task<Publication> CountAsync(
        Election election,
        string town,
        int? voters,
        IReadOnlyList<BudgetBallots> ballots
    )
    {
        var record = new RecordWriter(Recorded.Rules(election));
        var budgets = new BudgetResult[ballots.Count];
        await Parallel.ForAsync(0, budgets.Length, async (place, _) =>
            budgets[place] = await CountBudgetAsync(election, town, place, ballots[place], record)
        );
        var written = record.Finish(
            Recorded.Changes(election),
            new RecordedResult(voters, [.. election.Budgets.Zip(budgets, Recorded.Outcome)])
        );
        return new Publication(written, StoredForm.Write(new ElectionResult(written.Fingerprint, voters, budgets)));
    }

    /// <summary>Adds the result and the record to the transaction that publishes a tracked, saved election.</summary>
    public void Publish(PortalDb db, Election election, DateTimeOffset now)
    {
        (election.State, election.PublishedAt) = (ElectionState.Published, now);
        db.Add(
            new StoredResult
            {
                ElectionId = election.Id,
                Form = StoredForm.Current,
                Content = _result,
            }
        );
        db.Add(new StoredRecord { ElectionId = election.Id, Zip = _record.Public });
        if (_record.ForAuditors is { } whole)
        {
            db.Add(
                new StoredRecord
                {
                    ElectionId = election.Id,
                    ForAuditors = true,
                    Zip = whole,
                }
            );
        }
    }

    private static async Task<BudgetResult> CountBudgetAsync(
        Election election,
        string town,
        int place,
        BudgetBallots ballots,
        RecordWriter record
    )
    {
        var budget = election.Budgets[place];
        var contest = Recorded.Rules(budget).ContestOf(ballots.Box);
        var count = Counter.Count(contest, election.Counting());
        if (ballots.IsTooFewForDetails)
        {
            record.AddTrackers(place + 1, ballots.Trackers);
            return new BudgetResult(ballots.Turnout, [.. count.Funded.Order()], count.Spent, null);
        }

        var files = Task.Run(() =>
        {
            record.AddBallots(
                place + 1,
                PbWriter.ToBytes(Recorded.File(election, town, budget, ballots, count.Funded))
            );
            record.AddTrackers(place + 1, ballots.Trackers);
        });
        var details = new CountDetails(
            count,
            Counter.Analyse(contest, count),
            Verdict.Of(contest, count.Funded, count.Options),
            ballots.Source?.VoteType is VoteType.Approval or VoteType.ChooseOne,
            ballots.Source is { } source ? OriginalOutcome(source, contest, count) : null
        );
        record.AddTranscript(place + 1, TranscriptDocument.Of(count, details.Analysis));
        await files;
        return new BudgetResult(ballots.Turnout, count.Funded, count.Spent, details);
    }

    private static Alternative? OriginalOutcome(PbFile file, Contest contest, Transcript count)
    {
        // Pabulib marks with 2 or 3 the winners that a city funded outside its rule.
        bool Won(int place) => file.Projects[place].Other.GetValueOrDefault("selected") is "1" or "2" or "3";

        int[] selected = [.. Enumerable.Range(0, file.Projects.Count).Where(Won)];
        return selected.Length == 0
            ? null
            : Alternative.Of(
                contest,
                count with
                {
                    Funded = selected,
                    Spent = selected.Sum(place => file.Projects[place].Cost),
                }
            );
    }
}
