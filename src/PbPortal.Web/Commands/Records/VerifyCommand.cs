using System.CommandLine;
using PbPortal.Elections;
using PbPortal.Formats.Record;
using static PbPortal.Web.Commands.TerminalText;

namespace PbPortal.Web.Commands.Records;

internal static class VerifyCommand
{
    private const int MostProblemsShown = 50;

    public static Command Create()
    {
        var path = new Argument<string>("RECORD.zip")
        {
            Description = $"A record, from {ElectionPaths.Routes.Record} or from an auditor.",
        };
        var fingerprint = new Option<string?>("--fingerprint")
        {
            Description = "The fingerprint that the results page shows. Any other fails.",
            HelpName = "HASH",
        };
        var command = new Command("verify", "Recount an election's record and check all of it. Needs no database.")
        {
            path,
            fingerprint,
        };
        command.SetAction(parsed =>
        {
            var found = Verify(parsed.GetValue(path)!);
            if (Differs(parsed.GetValue(fingerprint), found.Fingerprint))
            {
                found.Problems.Add(
                    "The record's fingerprint is not the one given, so this is not the record that was published."
                );
            }

            return Report(found, parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        });
        return command;
    }

    /// <summary>The fingerprint that was typed may have spaces or dashes in it, and either case.</summary>
    private static bool Differs(string? typed, string? actual)
    {
        if (typed is null || actual is null)
        {
            return false;
        }

        return !string.Concat(typed.Where(char.IsLetterOrDigit)).Equals(actual, StringComparison.OrdinalIgnoreCase);
    }

    private static Verification Verify(string path)
    {
        if (Directory.Exists(path))
        {
            return Failed($"{path} is a folder. Give the zip itself.");
        }

        if (!File.Exists(path))
        {
            return Failed($"There is no file {path}.");
        }

        try
        {
            using var zip = File.OpenRead(path);
            return zip.CanSeek
                ? RecordVerifier.Verify(zip)
                : Failed($"{path} is not an ordinary file. Save the record first.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Failed($"{path} cannot be read: {failure.Message}");
        }
    }

    private static Verification Failed(string problem) => new() { Problems = { problem } };

    private static int Report(Verification found, TextWriter output, TextWriter error)
    {
        if (found.Title is { } title)
        {
            output.WriteLine(Printable($"Record of \"{title}\""));
        }

        if (found.Fingerprint is { } hash)
        {
            output.WriteLine($"Fingerprint: {hash}");
        }

        foreach (var finding in found.Findings)
        {
            output.WriteLine(Printable(finding));
        }

        foreach (var problem in found.Problems.Take(MostProblemsShown))
        {
            error.WriteLine(Printable(problem));
        }

        output.WriteLine(Conclusion(found));
        return found.Problems.Count == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static string Conclusion(Verification found)
    {
        if (found.Problems.Count > 0)
        {
            return $"FAILED, with {Number(found.Problems.Count, "problem")}.";
        }

        if (found.NotRecounted == 0)
        {
            return "VERIFIED. The result follows from the ballots in this record.";
        }

        if (found.Recounted == 0)
        {
            return "NOT RECOUNTED. Hashes and totals agree, but this record has no ballots,"
                + " so its winners are unchecked.";
        }

        var budgets = Number(found.NotRecounted, "budget");
        return $"PARTLY VERIFIED. Hashes and totals agree, but {budgets} could not be recounted.";
    }
}
