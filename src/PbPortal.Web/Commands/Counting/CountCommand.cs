using System.CommandLine;
using System.Diagnostics;
using PbPortal.Counting;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Web.Commands.Counting;

/// <summary>
/// <c>pbportal count</c>. A file that cannot be read, or a rule that refuses it, is reported and the rest go on.
/// </summary>
internal static class CountCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Elections in Pabulib's .pb format.",
            Arity = ArgumentArity.OneOrMore,
        };
        files.Validators.Add(result =>
        {
            // An argument that takes many values would otherwise swallow a mistyped option.
            var unknown = result.Tokens.FirstOrDefault(token =>
                token.Value.StartsWith('-') && !File.Exists(token.Value)
            );
            if (unknown is not null)
            {
                result.AddError($"'{unknown.Value}' is not an option of count.");
            }
        });
        var flags = new CountFlags();
        var explain = new Option<bool>("--explain") { Description = "Tell each round in words." };
        var json = new Option<bool>("--json") { Description = "Print one line of JSON for each file and rule." };
        var command = new Command("count", "Count elections from .pb files.")
        {
            files,
            flags.RuleList,
            flags.Remainder,
            flags.Excess,
            flags.MinimumSupporters,
            flags.MinimumPoints,
            flags.StopAtMisfit,
            explain,
            json,
        };
        command.SetAction(parsed =>
            Run(
                parsed.InvocationConfiguration,
                parsed.GetValue(files)!,
                flags.Choices(parsed),
                asJson: parsed.GetValue(json),
                explain: parsed.GetValue(explain)
            )
        );
        return command;
    }

    private static int Run(
        InvocationConfiguration console,
        string[] paths,
        List<RuleChoice> rules,
        bool asJson,
        bool explain
    )
    {
        var exitCode = ExitCode.Success;
        var gap = "";
        foreach (var path in paths)
        {
            var counted = Count(path, rules, console.Error);
            if (counted is null || counted.Counts.Count < rules.Count)
            {
                exitCode = ExitCode.Failure;
            }

            if (counted is { Counts.Count: > 0 })
            {
                console.Output.Write(
                    asJson ? CountJson.Lines(counted, explain) : gap + CountReport.Text(counted, explain)
                );
                gap = Environment.NewLine;
            }
        }

        return exitCode;
    }

    private static CountedFile? Count(string path, List<RuleChoice> rules, TextWriter error)
    {
        var started = Stopwatch.GetTimestamp();
        var read = PbReader.ReadFile(path);
        var reading = Stopwatch.GetElapsedTime(started);
        if (ElectionFile.Report(path, read, error) is not { } file)
        {
            return null;
        }

        var contest = file.ToContest();
        var counts = new List<RuleCount>();
        foreach (var rule in rules)
        {
            var options = rule.OptionsFor(file, path, error);
            try
            {
                started = Stopwatch.GetTimestamp();
                var transcript = Counter.Count(contest, options);
                var counting = Stopwatch.GetElapsedTime(started);
                var meetsEjrPlus = Proportionality.CheckEjrPlus(contest, transcript.Funded, options).Count == 0;
                var metrics = Counter.Measure(contest, transcript);
                counts.Add(new RuleCount(rule, transcript, metrics, meetsEjrPlus, counting));
            }
            catch (CountException refusal)
            {
                error.WriteLine($"{path}: {refusal.Message}");
            }
        }

        return new CountedFile(path, file, reading, counts);
    }
}
