using System.Text.Json;
using PbPortal.Counting;
using PbPortal.Formats.Text;
using static PbPortal.Formats.Record.RecordException;

namespace PbPortal.Formats.Record;

/// <summary>Checks a record from its own contents alone. Bad input gives problems, never an exception.</summary>
internal static class RecordVerifier
{
    public static Verification Verify(Stream zip)
    {
        var found = new Verification();
        Try(found, () =>
        {
            using var record = new RecordArchive(zip);
            var manifest = ReadManifest(record);
            found.Fingerprint = RecordLayout.Hash(record.Read(RecordLayout.Manifest));
            CheckHashes(record, manifest, found);
            CheckElection(record, manifest, found);
        });
        return found;
    }

    private static void Try(Verification found, Action check) => Try(found, where: "", check);

    /// <summary>Runs a check, and notes its problem so that the other checks can go on.</summary>
    private static void Try(Verification found, string where, Action check)
    {
        try
        {
            check();
        }
        catch (Exception problem) when (problem is RecordException or CountException)
        {
            found.Problems.Add(where + problem.Message);
        }
        catch (OutOfMemoryException)
        {
            found.Problems.Add(where + "The record is too large for this machine's memory.");
        }
    }

    private static Manifest ReadManifest(RecordArchive record)
    {
        Require(
            record.Has(RecordLayout.Manifest),
            $"The zip has no {RecordLayout.Manifest}, so it is not an election record."
        );

        // A later version may have any shape, so its number is read first.
        using var json = record.ReadJson(RecordLayout.Manifest);
        var root = json.RootElement;
        if (root.ValueKind == JsonValueKind.Object && root.TryGetProperty("version", out var version))
        {
            Require(
                IsKnownVersion(version),
                $"The record is not of version 1 to {RecordLayout.LatestVersion}, those that this program checks.",
                $" Try a newer PbPortal."
            );
        }

        var manifest = record.Read<Manifest>(RecordLayout.Manifest);
        Require(manifest.Format == RecordLayout.Format, $"{RecordLayout.Manifest} is not that of an election record.");
        return manifest;
    }

    private static bool IsKnownVersion(JsonElement version) =>
        version.ValueKind == JsonValueKind.Number
        && version.TryGetInt32(out var number)
        && number is >= 1 and <= RecordLayout.LatestVersion;

    private static bool IsKnown(CountOptions options) =>
        options is { MinimumSupporters: >= 0, MinimumPoints: >= 0 }
        && Enum.IsDefined(options.Rule)
        && Enum.IsDefined(options.Remainder)
        && Enum.IsDefined(options.Excess);

    private static bool IsKnown(RecordedBudget budget) =>
        budget.Ballot is null or RecordedBudget.Ticks && (budget.Counting is null || IsKnown(budget.Counting));

    private static bool HasRuleOf(RecordedElection election, RecordedBudget budget) =>
        budget.Counting is not { } own
        || own
            == election.Counting with
            {
                MinimumSupporters = own.MinimumSupporters,
                MinimumPoints = own.MinimumPoints,
            };

    private static void CheckHashes(RecordArchive record, Manifest manifest, Verification found)
    {
        var paths = record.Paths.Where(path => path != RecordLayout.Manifest).ToList();
        foreach (var path in paths)
        {
            Try(found, () =>
            {
                Require(
                    manifest.Files.TryGetValue(path, out var hash),
                    $"{CellText.Quoted(path)} is not in the manifest."
                );
                Require(
                    hash == RecordLayout.Hash(record.Read(path)),
                    $"{CellText.Quoted(path)} does not have the hash that the manifest gives."
                );
            });
        }

        if (found.Problems.Count == 0)
        {
            found.Findings.Add($"All {CellText.Number(paths.Count)} files have the hashes that the manifest gives.");
        }
    }

    private static void CheckElection(RecordArchive record, Manifest manifest, Verification found)
    {
        var election = record.Read<RecordedElection>(RecordLayout.Election);
        var result = record.Read<RecordedResult>(RecordLayout.Result);
        found.Title = election.Title;
        Require(
            IsKnown(election.Counting) && election.Budgets.All(IsKnown),
            $"{RecordLayout.Election} names a rule or an option that does not exist."
        );
        Require(
            election.Budgets.All(budget => HasRuleOf(election, budget)),
            $"A budget in {RecordLayout.Election} has another rule than the election."
        );
        Require(
            manifest.Version >= election.VersionNeeded(),
            $"{RecordLayout.Election} has rules that a record of version {manifest.Version} cannot have."
        );
        Require(
            result.Budgets.Count == election.Budgets.Count
                && election.Budgets.Count is > 0 and <= RecordArchive.MostFiles,
            $"{RecordLayout.Election} has {election.Budgets.Count} budgets,",
            $" and {RecordLayout.Result} has {result.Budgets.Count}."
        );
        if (election.Engine != Counter.Version)
        {
            found.Findings.Add(
                $"The record was counted by engine {CellText.Quoted(election.Engine)},"
                    + $" and this is engine {Counter.Version}."
            );
        }

        Try(found, () => CheckFileList(manifest, result));
        Try(found, () => CheckVoters(election, result));
        Try(found, () => CheckChanges(election, record.Read<List<RecordedChange>>(RecordLayout.Changes)));
        foreach (var (place, budget) in election.Budgets.Index())
        {
            var budgetNumber = place + 1;
            var where = $"Budget {CellText.Number(budgetNumber)}, {CellText.Quoted(budget.Name)}: ";
            CheckBudget(new BudgetCheck(record, election, budgetNumber, result.Budgets[place]), where, found);
        }
    }

    private static void CheckBudget(BudgetCheck check, string where, Verification found)
    {
        Try(found, where, () => found.Findings.Add(where + check.CheckTurnout()));
        Try(found, where, () =>
        {
            found.Findings.Add(where + check.CheckCount(out var recounted));
            if (recounted)
            {
                found.Recounted++;
            }
            else
            {
                found.NotRecounted++;
            }
        });
    }

    private static void CheckFileList(Manifest manifest, RecordedResult result)
    {
        List<string> due = [RecordLayout.Election, RecordLayout.Changes, RecordLayout.Result];
        foreach (var (place, budget) in result.Budgets.Index())
        {
            var budgetNumber = place + 1;
            due.Add(RecordLayout.Trackers(budgetNumber));
            if (!budget.WinnersOnly)
            {
                due.Add(RecordLayout.Ballots(budgetNumber));
                due.Add(RecordLayout.Transcript(budgetNumber));
            }
        }

        var missing = due.Except(manifest.Files.Keys).FirstOrDefault();
        var surplus = manifest.Files.Keys.Except(due).FirstOrDefault();
        Require(missing is null, $"The manifest does not list {missing}.");
        Require(
            surplus is null,
            $"The manifest lists {CellText.Quoted(surplus ?? "")}, which is no part of this election's record."
        );
    }

    private static void CheckVoters(RecordedElection election, RecordedResult result)
    {
        var least = result.Budgets.Max(budget => budget.Turnout.Voters);
        var most = result.Budgets.Sum(budget => (long)budget.Turnout.Voters);
        Require(
            result.Voters is { } voters ? voters >= least && voters <= most : election.Imported,
            $"{RecordLayout.Result} gives {result.Voters ?? 0} voters in all,",
            $" but the budgets' turnouts allow from {least} to {most}."
        );
    }

    private static void CheckChanges(RecordedElection election, List<RecordedChange> changes)
    {
        foreach (var change in changes.Where(change => change.Kind == "projectWithdrawn"))
        {
            var projects = election.Budgets.ElementAtOrDefault((change.Budget ?? 0) - 1)?.Projects ?? [];
            Require(
                projects.Any(project => project.Id == change.Project && project.Withdrawn),
                $"{RecordLayout.Changes} withdraws project {CellText.Quoted(change.Project ?? "")},",
                $" but {RecordLayout.Election} does not."
            );
        }
    }
}
