using System.Buffers;
using System.Globalization;
using System.Text.Json;
using PbPortal.Counting;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Text;
using static PbPortal.Formats.Record.RecordException;

namespace PbPortal.Formats.Record;

/// <summary>
/// The checks of one budget. Each says what held, or throws a <see cref="RecordException"/> at the first fault.
/// </summary>
internal sealed class BudgetCheck(
    RecordArchive record,
    RecordedElection election,
    int budgetNumber,
    RecordedBudgetResult outcome
)
{
    private const int TrackerLength = 16;
    private const int Coin = 100;

    private static readonly SearchValues<byte> TrackerAlphabet = SearchValues.Create(
        "0123456789ABCDEFGHJKMNPQRSTVWXYZ"u8
    );

    private readonly RecordedBudget _budget = election.Budgets[budgetNumber - 1];
    private readonly string _ballotsPath = RecordLayout.Ballots(budgetNumber);
    private readonly string _transcriptPath = RecordLayout.Transcript(budgetNumber);

    private CountOptions Counting => _budget.Counting ?? election.Counting;

    public string CheckTurnout()
    {
        var (voters, online, paper, spoiled, discrepancy, imported, _) = outcome.Turnout;
        var tickedOff = (long)paper + spoiled + discrepancy;
        Require(
            online >= 0 && paper >= 0 && spoiled >= 0 && imported >= 0 && tickedOff >= 0,
            $"The turnout has a negative number."
        );
        var noneFromPortal = online == 0 && paper == 0 && spoiled == 0 && discrepancy == 0;
        Require(
            election.Imported ? noneFromPortal : imported == 0,
            $"The turnout mixes imported ballots with ballots cast in the portal."
        );
        Require(
            voters == outcome.Turnout.Ballots() + spoiled + discrepancy,
            $"The turnout does not add up: {voters} voters, but {online} online, {paper} on paper,",
            $" {spoiled} spoiled, {imported} imported and a discrepancy of {discrepancy}."
        );
        var trackers = CountTrackers();
        Require(trackers == online, $"There are {trackers} trackers, but {online} voters voted online.");
        if (election.Imported)
        {
            return $"{CellText.Number(imported)} ballots were imported, so there are no trackers.";
        }

        return string.Create(
            CultureInfo.InvariantCulture,
            $"Turnout adds up: {voters:N0} = {online:N0} with trackers + {paper:N0} on paper"
                + $" + {spoiled:N0} spoiled + a discrepancy of {discrepancy:N0}."
        );
    }

    public string CheckCount(out bool recounted)
    {
        recounted = false;
        CheckAmounts();
        var ballots = outcome.Turnout.Ballots();
        var isTooFew = !election.Imported && ballots < Turnout.FewestForDetails;
        var due = isTooFew ? "only winners, but claims a count" : "its count, but gives only winners";
        Require(outcome.WinnersOnly == isTooFew, $"It has {ballots} ballots, so it should publish {due}.");
        if (outcome.WinnersOnly)
        {
            CheckWinners();
            return $"Not recounted: with fewer than {Turnout.FewestForDetails} ballots,"
                + " only winners and turnout are published.";
        }

        if (!record.Has(_ballotsPath) && election.BallotsForAuditorsOnly)
        {
            CheckWinners();
            CheckTranscriptAgainstResult();
            return "The public record was not recounted, because the ballots are kept for auditors."
                + " Their copy has the same fingerprint.";
        }

        Recount();
        recounted = true;
        return $"Recounted {CellText.Number(ballots)} ballots by {Counting.Rule.Name()}:"
            + " the winners and every round agree.";
    }

    private static string Listed(IEnumerable<string> ids)
    {
        const int Most = 5;
        var some = ids.Take(Most + 1).Select(CellText.Quoted).ToList();
        if (some.Count == 0)
        {
            return "nothing";
        }

        return string.Join(", ", some.Take(Most)) + (some.Count > Most ? " and more" : "");
    }

    private int CountTrackers()
    {
        var path = RecordLayout.Trackers(budgetNumber);
        ReadOnlySpan<byte> rest = record.Read(path);
        ReadOnlySpan<byte> previous = [];
        var line = 0;
        while (!rest.IsEmpty)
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
            rest = rest[(TrackerLength + 1)..];
        }

        return line;
    }

    private void CheckAmounts()
    {
        Require(
            _budget.Projects.Count <= CountLimits.Projects,
            $"It has more than the limit of {CountLimits.Projects} projects."
        );
        Require(
            _budget.Projects.DistinctBy(project => project.Id).Count() == _budget.Projects.Count,
            $"Two projects have the same id."
        );
        foreach (var amount in _budget.Projects.Select(project => project.Cost).Append(_budget.Amount))
        {
            Require(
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
        Require(
            winners.Count == outcome.Funded.Count,
            $"The result funds a project twice, or one that is withdrawn or unknown."
        );
        var rivalGroups = winners
            .Select(project => project.RivalGroup)
            .Where(group => !string.IsNullOrEmpty(group))
            .ToList();
        Require(rivalGroups.Distinct().Count() == rivalGroups.Count, $"The result funds two projects that are rivals.");
        var cost = winners.Sum(project => project.Cost);
        Require(cost == outcome.Spent, $"The result says that {outcome.Spent} was spent, but its winners cost {cost}.");
        Require(cost <= _budget.Amount, $"The winners cost {cost}, which is more than the budget of {_budget.Amount}.");
    }

    private void CheckTranscriptAgainstResult()
    {
        var transcript = record.Read<TranscriptDocument>(_transcriptPath);
        Require(
            transcript.Funded.SequenceEqual(outcome.Funded),
            $"The result and {_transcriptPath} have different winners."
        );
        var counted = (long)transcript.Ballots + transcript.SetAside;
        Require(
            counted == outcome.Turnout.Ballots(),
            $"{_transcriptPath} has {counted} ballots, but the turnout has {outcome.Turnout.Ballots()}."
        );
        var sameRule = transcript.Counting == Counting;
        var sameAmounts = transcript.Budget == _budget.Amount && transcript.Spent == outcome.Spent;
        var sameProjects = transcript
            .Projects.Select(project => (project.Id, project.Cost))
            .SequenceEqual(_budget.Projects.Select(project => (project.Id, project.Cost)));
        Require(
            sameRule && sameAmounts && sameProjects,
            $"{_transcriptPath} has another rule, budget or list of projects than {RecordLayout.Election}."
        );
    }

    private void Recount()
    {
        var read = PbReader.Read(record.Read(_ballotsPath));
        var file = read.File ?? throw new RecordException($"{_ballotsPath} cannot be read. {read.Problem}");
        CheckBallots(file);
        var contest = _budget.ContestOf(file.Ballots);
        var count = Counter.Count(contest, Counting);
        var funded = count.FundedIds();
        var gained = Listed(funded.Except(outcome.Funded));
        var lost = Listed(outcome.Funded.Except(funded));
        Require(
            funded.Order(StringComparer.Ordinal).SequenceEqual(outcome.Funded.Order(StringComparer.Ordinal)),
            $"The recount has other winners. Funded only by the recount: {gained}. Only by the result: {lost}."
        );
        Require(funded.SequenceEqual(outcome.Funded), $"The recount funds the same projects, but in another order.");
        CheckWinners();

        using var published = record.ReadJson(_transcriptPath);
        var recount = JsonSerializer.SerializeToElement(
            TranscriptDocument.Of(count, Counter.Analyse(contest, count)),
            RecordLayout.CompactJson
        );
        var difference = JsonDifference.First(published.RootElement, recount);
        Require(difference is null, $"{_transcriptPath} differs from the recount at {difference}.");
        foreach (var (place, project) in file.Projects.Index())
        {
            var due = count.Funded.Contains(place) ? "1" : "0";
            Require(
                project.Other.GetValueOrDefault("selected") == due,
                $"The selected column of {_ballotsPath} does not name the winners."
            );
        }

        if (file.Warnings is [var warning, ..])
        {
            throw new RecordException($"{_ballotsPath} disagrees with itself. {warning}");
        }
    }

    private void CheckBallots(PbFile file)
    {
        Require(
            Units.Of(file.Budget) == _budget.Amount,
            $"{_ballotsPath} has a budget of {Units.Of(file.Budget)}, but {RecordLayout.Election} has {_budget.Amount}."
        );
        var dueIds = RecordLayout.IdsInBallots([.. _budget.Projects.Select(project => project.Id)]);
        Require(
            file.Projects.Select(project => project.Id).SequenceEqual(dueIds),
            $"{_ballotsPath} and {RecordLayout.Election} do not list the same projects in the same order."
        );
        foreach (var (inBallots, inElection) in file.ToContest().Projects.Zip(_budget.Projects))
        {
            Require(
                Units.Of(inBallots.Cost) == inElection.Cost,
                $"Project {CellText.Quoted(inElection.Id)} costs {Units.Of(inBallots.Cost)} in {_ballotsPath},",
                $" but {inElection.Cost} in {RecordLayout.Election}."
            );
            var sameRivals = (inBallots.RivalGroup ?? "") == CellText.Clean(inElection.RivalGroup ?? "");
            Require(
                inBallots.Withdrawn == inElection.Withdrawn && sameRivals,
                $"{_ballotsPath} and {RecordLayout.Election} disagree on whether",
                $" project {CellText.Quoted(inElection.Id)} is withdrawn or has rivals."
            );
        }

        var box = file.Ballots;
        Require(
            box.Count + box.Blank == outcome.Turnout.Ballots(),
            $"{_ballotsPath} has {box.Count + box.Blank} ballots, but the turnout has {outcome.Turnout.Ballots()}."
        );
        var isTicks = _budget.Ballot == RecordedBudget.Ticks;
        Require(
            election.Imported || (box.Blank == 0 && Enumerable.Range(0, box.Distinct).All(IsWellFormed)),
            $"{_ballotsPath} has a ballot that is not {(isTicks ? "one point for each tick" : "100 cents")}."
        );
        if (isTicks && (_budget.Limits ?? election.Limits) is { } limits)
        {
            Require(
                Enumerable.Range(0, box.Distinct).All(ballot => KeepsLimits(box.Marks(ballot), limits)),
                $"{_ballotsPath} has a ballot with more ticks, or dearer projects, than the limits allow."
            );
        }

        bool IsWellFormed(int ballot)
        {
            var marks = box.Marks(ballot);
            var points = 0L;
            foreach (var mark in marks)
            {
                points += mark.Points;
            }

            return points == (isTicks ? marks.Length : Coin);
        }
    }

    /// <summary>A coin weighs the same however it is split, but only these limits bound a ballot of ticks.</summary>
    private bool KeepsLimits(ReadOnlySpan<Mark> ticks, RecordedLimits limits)
    {
        var cost = 0m;
        foreach (var tick in ticks)
        {
            cost += _budget.Projects[tick.Project].Cost;
        }

        return ticks.Length <= limits.MaxProjects && cost <= (limits.MaxCost ?? cost);
    }
}
