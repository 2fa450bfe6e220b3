using System.CommandLine;
using PbPortal.Formats.Record;
using PbPortal.Web.Commands.Counting;

namespace PbPortal.Web.Commands.Records;

internal static class VerifyCommand
{
    private const int MostProblemsShown = 50;

    public static Command Create()
    {
        var path = new Argument<string>("RECORD.zip")
        {
            Description = "A record, from /e/{slug}/record.zip or from an auditor.",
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
            if (
                parsed.GetValue(fingerprint) is { } expected
                && found.Fingerprint is not null
                && !string.Concat(expected.Where(char.IsLetterOrDigit))
                    .Equals(found.Fingerprint, StringComparison.OrdinalIgnoreCase)
            )
            {
                found.Problems.Add(
                    "The record's fingerprint is not the one given, so this is not the record that was published."
                );
            }

            return Report(found, parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        });
        return command;
    }

    private static Verification Verify(string path)
    {
        if (!File.Exists(path))
        {
            return new Verification
            {
                Problems =
                {
                    Directory.Exists(path) ? $"{path} is a folder. Give the zip itself." : $"There is no file {path}.",
                },
            };
        }

        try
        {
            using var zip = File.OpenRead(path);
            return zip.CanSeek
                ? RecordVerifier.Verify(zip)
                : new Verification { Problems = { $"{path} is not an ordinary file. Save the record first." } };
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new Verification { Problems = { $"{path} cannot be read: {failure.Message}" } };
        }
    }

    private static int Report(Verification found, TextWriter output, TextWriter error)
    {
        string?[] heading =
        [
            found.Title is { } title ? $"Record of \"{title}\"" : null,
            found.Fingerprint is { } hash ? $"Fingerprint: {hash}" : null,
        ];
        foreach (var line in heading.OfType<string>().Concat(found.Findings))
        {
            output.WriteLine(Plain.Text(line));
        }

        foreach (var problem in found.Problems.Take(MostProblemsShown))
        {
            error.WriteLine(Plain.Text(problem));
        }

        output.WriteLine(
            found switch
            {
                { Problems.Count: > 0 } => $"FAILED, with {Plain.Number(found.Problems.Count, "problem")}.",
                { NotRecounted: 0 } => "VERIFIED. The result follows from the ballots in this record.",
                { Recounted: 0 } =>
                    "NOT RECOUNTED. Hashes and totals agree, but this record has no ballots, so its winners are unchecked.",
                _ =>
                    $"PARTLY VERIFIED. Hashes and totals agree, but {Plain.Number(found.NotRecounted, "budget")} could not be recounted.",
            }
        );
        return found.Problems.Count == 0 ? ExitCode.Success : ExitCode.Failure;
    }
}
