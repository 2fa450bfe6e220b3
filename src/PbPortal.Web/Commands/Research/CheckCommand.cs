using System.CommandLine;
using PbPortal.Counting;
using PbPortal.Elections.Results;
using PbPortal.Formats.Pabulib;
using PbPortal.Web.Commands.Counting;

namespace PbPortal.Web.Commands.Research;

/// <summary><c>pbportal check</c>. It fails if PR or Strong-PR does.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "An election in Pabulib's .pb format." };
        var flags = new CountFlags();
        var selected = new Option<bool>("--selected")
        {
            Description = "Test the winners in the file's 'selected' column.",
        };
        var json = new Option<bool>("--json") { Description = "Print one line of JSON." };
        var command = new Command("check", "Test an outcome for proportional representation (PR, Strong-PR and EJR+).")
        {
            file,
            flags.Rule,
            flags.Remainder,
            flags.Excess,
            flags.MinimumSupporters,
            flags.MinimumPoints,
            flags.StopAtMisfit,
            selected,
            json,
        };
        command.Validators.Add(result =>
        {
            Option[] ruleOptions = [flags.Rule, flags.Remainder, flags.Excess, flags.StopAtMisfit];
            var namesRule = ruleOptions.Any(option => result.GetResult(option) is { Implicit: false });
            if (namesRule && result.GetResult(selected) is { Implicit: false })
            {
                result.AddError(
                    "--selected tests the file's own winners, "
                        + "so it cannot go with --rule, --remainder, --excess or --stop-at-misfit."
                );
            }
        });
        command.SetAction(parsed =>
            Run(
                parsed.InvocationConfiguration,
                parsed.GetValue(file)!,
                flags.Choice(parsed),
                useSelected: parsed.GetValue(selected),
                asJson: parsed.GetValue(json)
            )
        );
        return command;
    }

    private static int Run(InvocationConfiguration console, string path, RuleChoice rule, bool useSelected, bool asJson)
    {
        var error = console.Error;
        if (ElectionFile.Read(path, error) is not { } election)
        {
            return ExitCode.Failure;
        }

        if (useSelected && !election.Projects.Any(project => project.Other.ContainsKey("selected")))
        {
            error.WriteLine(
                $"{path}: The PROJECTS section has no 'selected' column."
                    + " Leave out --selected to count the ballots instead."
            );
            return ExitCode.Failure;
        }

        try
        {
            var contest = election.ToContest();
            var options = rule.OptionsFor(election, path, error);
            var funded = useSelected ? Selected(election) : Counter.Count(contest, options).Funded;
            var report = new CheckReport(
                path,
                election,
                useSelected ? null : rule.Name,
                funded,
                Proportionality.CheckPr(contest, funded, options),
                Proportionality.CheckEjrPlus(contest, funded, options)
            );
            if (asJson)
            {
                console.Output.WriteLine(report.Json());
            }
            else
            {
                report.Write(console.Output);
            }

            return report.Passes ? ExitCode.Success : ExitCode.Failure;
        }
        catch (CountException refusal)
        {
            error.WriteLine($"{path}: {refusal.Message}");
            return ExitCode.Failure;
        }
    }

    private static List<int> Selected(PbFile election) =>
        [
            .. election
                .Projects.Index()
                .Where(row => row.Item.Other.GetValueOrDefault("selected") == "1")
                .Select(row => row.Index),
        ];
}
