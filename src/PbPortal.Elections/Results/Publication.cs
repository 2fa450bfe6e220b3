using PbPortal.Counting;
using PbPortal.Elections.Model;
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
    private readonly byte[] _storedResult;

    private Publication(WrittenRecord record, byte[] storedResult)
    {
        _record = record;
        _storedResult = storedResult;
    }

    /// <summary>Counts the budgets side by side, and writes the record that lets anyone count them again.</summary>
    /// <exception cref="CountException">The election's rule refuses one of its budgets.</exception>
    public static async Task<Publication> CountAsync(
        Election election,
        Town town,
        int? voters,
        IReadOnlyList<BudgetBallots> ballots
    )
    {
        var writer = new RecordWriter(RecordParts.ElectionOf(election));
        var budgets = new BudgetResult[ballots.Count];
        var inAll = ballots.Sum(budget => (long)budget.Box.Count);
        CountMemory.ReleaseAfterStep(inAll);
        await Parallel.ForAsync(0, budgets.Length, CountIntoPlaceAsync);
        CountMemory.ReleaseAfterStep(inAll);

        var recordedResult = new RecordedResult(voters, [.. election.Budgets.Zip(budgets, RecordParts.OutcomeOf)]);
        var record = writer.Finish(RecordParts.ChangesOf(election), recordedResult);
        var result = new ElectionResult(record.Fingerprint, voters, budgets);
        return new Publication(record, ResultFormat.Write(result));

        async ValueTask CountIntoPlaceAsync(int place, CancellationToken _)
        {
            var number = BudgetNumber.OfPlace(place);
            budgets[place] = await CountBudgetAsync(election, town, number, ballots[place], writer);
        }
    }

    /// <summary>Adds the result and the record to the transaction that publishes a tracked, saved election.</summary>
    public void Publish(PortalDb db, Election election, DateTimeOffset now)
    {
        election.State = ElectionState.Published;
        election.PublishedAt = now;
        db.Add(
            new StoredResult
            {
                ElectionId = election.Id,
                Form = ResultFormat.Current,
                Content = _storedResult,
            }
        );
        db.Add(new StoredRecord { ElectionId = election.Id, Zip = _record.Public });
        if (_record.ForAuditors is { } withAllBallots)
        {
            db.Add(
                new StoredRecord
                {
                    ElectionId = election.Id,
                    ForAuditors = true,
                    Zip = withAllBallots,
                }
            );
        }
    }

    private static async Task<BudgetResult> CountBudgetAsync(
        Election election,
        Town town,
        BudgetNumber number,
        BudgetBallots ballots,
        RecordWriter writer
    )
    {
        var budget = election.Budgets[number.Place];
        var contest = budget.ContestOf(ballots.Box);
        var count = Counter.Count(contest, election.CountOptions(budget));
        if (ballots.IsTooFewForDetails)
        {
            // Even the order of funding could show how someone voted, so the winners are in the order of the list.
            writer.AddTrackers(number.Value, ballots.Trackers);
            return new BudgetResult(ballots.Turnout, [.. count.Funded.Order()], count.Spent, Details: null);
        }

        // The files are written on another core while this one analyses the count.
        var writingFiles = Task.Run(() =>
        {
            var file = RecordedBallots.FileOf(election, town, budget, ballots, count);
            writer.AddBallots(number.Value, PbWriter.ToBytes(file));
            writer.AddTrackers(number.Value, ballots.Trackers);
        });
        var details = DetailsOf(contest, count, ballots.Source, election.HasTicks(budget));
        writer.AddTranscript(number.Value, TranscriptDocument.Of(count, details.Analysis));
        await writingFiles;
        return new BudgetResult(ballots.Turnout, count.Funded, count.Spent, details);
    }

    private static CountDetails DetailsOf(Contest contest, Transcript count, PbFile? imported, bool isTicks)
    {
        var analysis = Counter.Analyse(contest, count);
        var verdict = ProportionalityVerdict.Of(contest, count.Funded, count.Options);
        var isApproval = imported is null ? isTicks : imported.VoteType is VoteType.Approval or VoteType.ChooseOne;
        var original = imported is null ? null : OriginalWinners(imported, contest, count);
        return new CountDetails(count, analysis, verdict, isApproval, original)
        {
            UnappliedMinimum = imported is null ? null : AsHeld.UnappliedMinimum(imported, count.Options),
            FilesComment = imported?.Meta.GetValueOrDefault("comment"),
        };
    }

    /// <summary>The winners that an imported file names. Null if it names none.</summary>
    private static MeasuredWinners? OriginalWinners(PbFile file, Contest contest, Transcript count)
    {
        // Pabulib marks with 2 or 3 the winners that a city funded outside its rule.
        bool Won(int place) => file.Projects[place].Other.GetValueOrDefault("selected") is "1" or "2" or "3";

        int[] winners = [.. Enumerable.Range(0, file.Projects.Count).Where(Won)];
        if (winners.Length == 0)
        {
            return null;
        }

        var spent = winners.Sum(place => file.Projects[place].Cost);
        return MeasuredWinners.Of(contest, count with { Funded = winners, Spent = spent });
    }
}
