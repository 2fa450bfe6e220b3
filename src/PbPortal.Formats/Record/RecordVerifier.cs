using System.Text.Json;
using PbPortal.Counting;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Record;

/// <summary>
/// What a check of a record found. Texts may hold whatever the record does, so clean them for where they are shown.
/// </summary>
internal sealed class Verification
{
    public string? Title { get; set; }

    /// <summary>The SHA-256 of the manifest, to compare with the results page.</summary>
    public string? Fingerprint { get; set; }

    /// <summary>What was checked and held, and what could not be checked.</summary>
    public List<string> Findings { get; } = [];

    public List<string> Problems { get; } = [];

    public int Recounted { get; set; }

    public int NotRecounted { get; set; }
}

/// <summary>Checks a record from its own contents alone. Bad input gives problems, never an exception.</summary>
internal static class RecordVerifier
{
    public static Verification Verify(Stream zip)
    {
        var found = new Verification();
        Try(found, "", () =>
        {
            using var record = new RecordArchive(zip);
            var manifest = ReadManifest(record);
            found.Fingerprint = RecordLayout.Hash(record.Read(RecordLayout.Manifest));
            CheckHashes(record, manifest, found);
            CheckElection(record, manifest, found);
        });
        return found;
    }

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
        RecordException.Unless(
            record.Has(RecordLayout.Manifest),
            $"The zip has no {RecordLayout.Manifest}, so it is not an election record."
        );

        // A later version may have any shape, so its number is read first.
        using var json = record.ReadJson(RecordLayout.Manifest);
        if (
            json.RootElement is { ValueKind: JsonValueKind.Object } root
            && root.TryGetProperty("version", out var version)
        )
        {
            RecordException.Unless(
                version.ValueKind == JsonValueKind.Number
                    && version.TryGetInt32(out var number)
                    && number == RecordLayout.Version,
                $"The record is not of version {RecordLayout.Version}, the one that this program checks. Try a newer PbPortal."
            );
        }

        var manifest = record.Read<Manifest>(RecordLayout.Manifest);
        RecordException.Unless(
            manifest.Format == RecordLayout.Format,
            $"{RecordLayout.Manifest} is not that of an election record."
        );
        return manifest;
    }

    private static void CheckHashes(RecordArchive record, Manifest manifest, Verification found)
    {
        var paths = record.Paths.Where(path => path != RecordLayout.Manifest).ToList();
        foreach (var path in paths)
        {
            Try(found, "", () =>
            {
                RecordException.Unless(
                    manifest.Files.TryGetValue(path, out var hash),
                    $"{CellText.Quoted(path)} is not in the manifest."
                );
                RecordException.Unless(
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
        RecordException.Unless(
            election.Counting is { MinimumSupporters: >= 0 } rules
                && Enum.IsDefined(rules.Rule)
                && Enum.IsDefined(rules.Remainder)
                && Enum.IsDefined(rules.Excess),
            $"{RecordLayout.Election} names a rule or an option that does not exist."
        );
        RecordException.Unless(
            result.Budgets.Count == election.Budgets.Count
                && election.Budgets.Count is > 0 and <= RecordArchive.MostFiles,
            $"{RecordLayout.Election} has {election.Budgets.Count} budgets, and {RecordLayout.Result} has {result.Budgets.Count}."
        );
        if (election.Engine != Counter.Version)
        {
            found.Findings.Add(
                $"The record was counted by engine {CellText.Quoted(election.Engine)}, and this is engine {Counter.Version}."
            );
        }

        Try(found, "", () => CheckFileList(manifest, result));
        Try(found, "", () => CheckVoters(election, result));
        Try(found, "", () => CheckChanges(election, record.Read<List<RecordedChange>>(RecordLayout.Changes)));
        for (var number = 1; number <= election.Budgets.Count; number++)
        {
            var check = new BudgetCheck(record, election, number, result.Budgets[number - 1]);
            var where = $"Budget {CellText.Number(number)}, {CellText.Quoted(election.Budgets[number - 1].Name)}: ";
            Try(found, where, () => found.Findings.Add(where + check.Turnout()));
            Try(found, where, () =>
            {
                found.Findings.Add(where + check.Count(out var recounted));
                (found.Recounted, found.NotRecounted) = (
                    found.Recounted + (recounted ? 1 : 0),
                    found.NotRecounted + (recounted ? 0 : 1)
                );
            });
        }
    }

    private static void CheckFileList(Manifest manifest, RecordedResult result)
    {
        List<string> due = [RecordLayout.Election, RecordLayout.Changes, RecordLayout.Result];
        foreach (var (place, budget) in result.Budgets.Index())
        {
            due.Add(RecordLayout.Trackers(place + 1));
            due.AddRange(
                budget.WinnersOnly ? [] : [RecordLayout.Ballots(place + 1), RecordLayout.Transcript(place + 1)]
            );
        }

        var (missing, surplus) = (
            due.Except(manifest.Files.Keys).FirstOrDefault(),
            manifest.Files.Keys.Except(due).FirstOrDefault()
        );
        RecordException.Unless(missing is null, $"The manifest does not list {missing}.");
        RecordException.Unless(
            surplus is null,
            $"The manifest lists {CellText.Quoted(surplus ?? "")}, which is no part of this election's record."
        );
    }

    private static void CheckVoters(RecordedElection election, RecordedResult result)
    {
        var (least, most) = (
            result.Budgets.Max(budget => budget.Turnout.Voters),
            result.Budgets.Sum(budget => (long)budget.Turnout.Voters)
        );
        RecordException.Unless(
            result.Voters is { } voters ? voters >= least && voters <= most : election.Imported,
            $"{RecordLayout.Result} gives {result.Voters ?? 0} voters in all, but the budgets' turnouts allow from {least} to {most}."
        );
    }

    private static void CheckChanges(RecordedElection election, List<RecordedChange> changes)
    {
        foreach (var change in changes.Where(change => change.Kind == "projectWithdrawn"))
        {
            var projects = election.Budgets.ElementAtOrDefault((change.Budget ?? 0) - 1)?.Projects ?? [];
            RecordException.Unless(
                projects.Any(project => project.Id == change.Project && project.Withdrawn),
                $"{RecordLayout.Changes} withdraws project {CellText.Quoted(change.Project ?? "")}, but {RecordLayout.Election} does not."
            );
        }
    }
}
