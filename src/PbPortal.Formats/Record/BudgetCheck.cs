using System.Buffers;
using System.Text.Json;
using PbPortal.Counting;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Text;
using static PbPortal.Formats.Record.RecordException;

namespace PbPortal.Formats.Record;

/// <summary>
/// The checks of one budget. Each says what held, or throws a <see cref="RecordException"/> at the first fault.
/// </summary>
internal sealed class BudgetCheck(RecordArchive record, RecordedElection election, int number, RecordedOutcome outcome)
{
    private const int TrackerLength = 16;
    private const int Coin = 100;

    private static readonly SearchValues<byte> TrackerAlphabet = SearchValues.Create(
        "0123456789ABCDEFGHJKMNPQRSTVWXYZ"u8
    );

    private readonly RecordedBudget _budget = election.Budgets[number - 1];
    private readonly string _ballotsPath = RecordLayout.Ballots(number);
    private readonly string _transcriptPath = RecordLayout.Transcript(number);

    public string Turnout()
    {
        var (voters, online, paper, spoiled, discrepancy, imported, _) = outcome.Turnout;
        Unless(
            online >= 0 && paper >= 0 && spoiled >= 0 && imported >= 0 && (long)paper + spoiled + discrepancy >= 0,
            $"The turnout has a negative number."
        );
        Unless(
            election.Imported ? (online, paper, spoiled, discrepancy) == (0, 0, 0, 0) : imported == 0,
            $"The turnout mixes imported ballots with ballots cast in the portal."
        );
        Unless(
            voters == outcome.Turnout.Ballots() + spoiled + discrepancy,
            $"The turnout does not add up: {voters} voters, but {online} online, {paper} on paper, {spoiled} spoiled, {imported} imported and a discrepancy of {discrepancy}."
        );
        var trackers = CountTrackers();
        Unless(trackers == online, $"There are {trackers} trackers, but {online} voters voted online.");
        return election.Imported
            ? $"{CellText.Number(imported)} ballots were imported, so there are no trackers."
            : FormattableString.Invariant(
                $"Turnout adds up: {voters:N0} = {online:N0} with trackers + {paper:N0} on paper + {spoiled:N0} spoiled + a discrepancy of {discrepancy:N0}."
            );
    }

    public string Count(out bool recounted)
    {
        recounted = false;
        CheckAmounts();
        var ballots = outcome.Turnout.Ballots();
        Unless(
            outcome.WinnersOnly == (!election.Imported && ballots < Record.Turnout.FewestForDetails),
            $"It has {ballots} ballots, so it should publish {(outcome.WinnersOnly ? "its count, but gives only winners" : "only winners, but claims a count")}."
        );
        if (outcome.WinnersOnly)
        {
            CheckWinners();
            return $"Not recounted: with fewer than {Record.Turnout.FewestForDetails} ballots, only winners and turnout are published.";
        }

        if (!record.Has(_ballotsPath) && election.BallotsForAuditorsOnly)
        {
            CheckWinners();
            CheckTranscriptAgainstResult();
            return "The public record was not recounted, because the ballots are kept for auditors. Their copy has the same fingerprint.";
        }

        Recount();
        recounted = true;
        return $"Recounted {CellText.Number(ballots)} ballots by {election.Counting.Rule.Name()}: the winners and every round agree.";
    }

    private static string Listed(IEnumerable<string> ids) =>
        ids.Take(6).Select(CellText.Quoted).ToList() is { Count: > 0 } some
            ? string.Join(", ", some.Take(5)) + (some.Count > 5 ? " and more" : "")
            : "nothing";

    private int CountTrackers()
    {
        var path = RecordLayout.Trackers(number);
        ReadOnlySpan<byte> rest = record.Read(path),
            previous = [];
        var line = 0;
        for (; !rest.IsEmpty; rest = rest[(TrackerLength + 1)..])
        {
            line++;
            if (rest.IndexOfAnyExcept(TrackerAlphabet) != TrackerLength || rest[TrackerLength] != '\n')
            {
                throw new RecordException($"Line {CellText.Number(line)} of {path} is not a tracker.");
            }

            if (previous.SequenceCompareTo(rest[..TrackerLength]) >= 0)
            {
                throw new RecordException(
                    $"The tracker on line {CellText.Number(line)} of {path} is repeated or out of order."
                );
            }

            previous = rest[..TrackerLength];
        }

        return line;
    }

    private void CheckAmounts()
    {
        Unless(
            _budget.Projects.Count <= CountLimits.Projects,
            $"It has more than the limit of {CountLimits.Projects} projects."
        );
        Unless(
            _budget.Projects.DistinctBy(project => project.Id).Count() == _budget.Projects.Count,
            $"Two projects have the same id."
        );
        foreach (var amount in _budget.Projects.Select(project => project.Cost).Append(_budget.Amount))
        {
            Unless(
                amount is >= 0 and <= CountLimits.Money / 100 && decimal.Round(amount, 2) == amount,
                $"{RecordLayout.Election} has {amount}, which is not an amount of money."
            );
        }
    }

    /// <summary>What must hold of the winners, whatever the ballots.</summary>
    private void CheckWinners()
    {
        var funded = outcome.Funded.ToHashSet();
        var winners = _budget.Projects.Where(project => funded.Contains(project.Id) && !project.Withdrawn).ToList();
        Unless(
            winners.Count == outcome.Funded.Count,
            $"The result funds a project twice, or one that is withdrawn or unknown."
        );
        Unless(
            !winners
                .Where(project => !string.IsNullOrEmpty(project.RivalGroup))
                .CountBy(project => project.RivalGroup!)
                .Any(group => group.Value > 1),
            $"The result funds two projects that are rivals."
        );
        var cost = winners.Sum(project => project.Cost);
        Unless(cost == outcome.Spent, $"The result says that {outcome.Spent} was spent, but its winners cost {cost}.");
        Unless(cost <= _budget.Amount, $"The winners cost {cost}, which is more than the budget of {_budget.Amount}.");
    }

    private void CheckTranscriptAgainstResult()
    {
        var transcript = record.Read<TranscriptDocument>(_transcriptPath);
        Unless(
            transcript.Funded.SequenceEqual(outcome.Funded),
            $"The result and {_transcriptPath} have different winners."
        );
        Unless(
            (long)transcript.Ballots + transcript.SetAside == outcome.Turnout.Ballots(),
            $"{_transcriptPath} has {(long)transcript.Ballots + transcript.SetAside} ballots, but the turnout has {outcome.Turnout.Ballots()}."
        );
        Unless(
            (transcript.Counting, transcript.Budget, transcript.Spent)
                == (election.Counting, _budget.Amount, outcome.Spent)
                && transcript
                    .Projects.Select(project => (project.Id, project.Cost))
                    .SequenceEqual(_budget.Projects.Select(project => (project.Id, project.Cost))),
            $"{_transcriptPath} has another rule, budget or list of projects than {RecordLayout.Election}."
        );
    }

    private void Recount()
    {
        var read = PbReader.Read(record.Read(_ballotsPath));
        var file = read.File ?? throw new RecordException($"{_ballotsPath} cannot be read. {read.Problem}");
        CheckBallots(file);
        var contest = _budget.ContestOf(file.Ballots);
        var count = Counter.Count(contest, election.Counting);
        var funded = count.FundedIds();
        var (gained, lost) = (Listed(funded.Except(outcome.Funded)), Listed(outcome.Funded.Except(funded)));
        Unless(
            funded.Order(StringComparer.Ordinal).SequenceEqual(outcome.Funded.Order(StringComparer.Ordinal)),
            $"The recount has other winners. Funded only by the recount: {gained}. Only by the result: {lost}."
        );
        Unless(funded.SequenceEqual(outcome.Funded), $"The recount funds the same projects, but in another order.");
        CheckWinners();

        using var published = record.ReadJson(_transcriptPath);
        var recount = JsonSerializer.SerializeToElement(
            TranscriptDocument.Of(count, Counter.Analyse(contest, count)),
            RecordLayout.CompactJson
        );
        var difference = JsonDifference.First(published.RootElement, recount);
        Unless(difference is null, $"{_transcriptPath} differs from the recount at {difference}.");
        Unless(
            file.Projects.Index()
                .All(row =>
                    row.Item.Other.GetValueOrDefault("selected") == (count.Funded.Contains(row.Index) ? "1" : "0")
                ),
            $"The selected column of {_ballotsPath} does not name the winners."
        );
        Unless(
            file.Warnings.Count == 0,
            $"{_ballotsPath} disagrees with itself. {(file.Warnings is [var first, ..] ? first : null)}"
        );
    }

    private void CheckBallots(PbFile file)
    {
        Unless(
            Units.Of(file.Budget) == _budget.Amount,
            $"{_ballotsPath} has a budget of {Units.Of(file.Budget)}, but {RecordLayout.Election} has {_budget.Amount}."
        );
        Unless(
            file.Projects.Select(project => project.Id)
                .SequenceEqual(RecordLayout.IdsInBallots([.. _budget.Projects.Select(project => project.Id)])),
            $"{_ballotsPath} and {RecordLayout.Election} do not list the same projects in the same order."
        );
        foreach (var (there, here) in file.ToContest().Projects.Zip(_budget.Projects))
        {
            Unless(
                Units.Of(there.Cost) == here.Cost,
                $"Project {CellText.Quoted(here.Id)} costs {Units.Of(there.Cost)} in {_ballotsPath}, but {here.Cost} in {RecordLayout.Election}."
            );
            Unless(
                there.Withdrawn == here.Withdrawn && (there.RivalGroup ?? "") == CellText.Clean(here.RivalGroup ?? ""),
                $"{_ballotsPath} and {RecordLayout.Election} disagree on whether project {CellText.Quoted(here.Id)} is withdrawn or has rivals."
            );
        }

        var box = file.Ballots;
        Unless(
            box.Count + box.Blank == outcome.Turnout.Ballots(),
            $"{_ballotsPath} has {box.Count + box.Blank} ballots, but the turnout has {outcome.Turnout.Ballots()}."
        );
        Unless(
            election.Imported || (box.Blank == 0 && Enumerable.Range(0, box.Distinct).All(IsWholeCoin)),
            $"{_ballotsPath} has a ballot that is not {Coin} cents."
        );

        bool IsWholeCoin(int ballot)
        {
            var cents = 0L;
            foreach (var mark in box.Marks(ballot))
            {
                cents += mark.Points;
            }

            return cents == Coin;
        }
    }
}
