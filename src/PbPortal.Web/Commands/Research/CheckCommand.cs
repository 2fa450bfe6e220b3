using System.CommandLine;
using PbPortal.Counting;
using PbPortal.Elections.Results;
using PbPortal.Formats.Pabulib;
using PbPortal.Web.Commands.Counting;
using static PbPortal.Web.Commands.TerminalText;

namespace PbPortal.Web.Commands.Research;

/// <summary><c>pbportal check</c>. It fails if any group is short-changed.</summary>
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
        var command = new Command("check", "Test an outcome for proportional representation (PR and Strong-PR).")
        {
            file,
            flags.Rule,
            flags.Remainder,
            flags.Excess,
            flags.MinimumSupporters,
            selected,
        };
        command.Validators.Add(result =>
        {
            Option[] ruleOptions = [flags.Rule, flags.Remainder, flags.Excess];
            var namesRule = ruleOptions.Any(option => result.GetResult(option) is not null);
            if (namesRule && result.GetResult(selected) is { Implicit: false })
            {
                result.AddError(
                    "--selected tests the file's own winners, so it cannot go with --rule, --remainder or --excess."
                );
            }
        });
        command.SetAction(parsed =>
            Run(
                parsed.InvocationConfiguration,
                parsed.GetValue(file)!,
                flags.Options(parsed),
                useSelected: parsed.GetValue(selected)
            )
        );
        return command;
    }

    private static int Run(InvocationConfiguration console, string path, CountOptions options, bool useSelected)
    {
        var output = console.Output;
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
            var funded = useSelected ? Selected(election) : Counter.Count(contest, options).Funded;
            var report = Proportionality.Check(contest, funded, options.MinimumSupporters);
            var chooses = useSelected ? "the file selects" : $"{options.Rule.Name()} funds";
            var projects = Number(election.Projects.Count, "project");
            output.WriteLine($"{path}: {chooses} {Number(funded.Count)} of {projects}");
            Write(output, election, report);
            return report.MeetsStrongPr ? ExitCode.Success : ExitCode.Failure;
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

    private static void Write(TextWriter output, PbFile election, ProportionalityReport report)
    {
        output.WriteLine($"Groups of voters who support exactly the same projects: {Number(report.Groups)}");
        output.WriteLine(
            $"Groups whose share of the budget would pay for one of them: {Number(report.GroupsWithClaim)}"
        );
        output.WriteLine($"PR: {HoldsOrFails(report.ShortChanged.Count(group => group.BreaksPr))}");
        output.WriteLine($"Strong-PR: {HoldsOrFails(report.ShortChanged.Count)}");
        foreach (var group in report.ShortChanged)
        {
            var ids = string.Join(", ", group.Projects.Select(place => Printable(election.Projects[place].Id)));
            var broken = group.BreaksPr ? "PR and Strong-PR" : "Strong-PR";
            output.WriteLine();
            output.WriteLine($"{Number(group.Voters, "voter")} for {ids} and nothing else ({broken})");
            output.WriteLine(
                $"  Share {Money(group.Share)}, of which {Money(group.Received)} was spent on these projects."
            );
            foreach (var project in group.Owed.Select(place => election.Projects[place]))
            {
                var name = project.Name is null ? "" : $": {Printable(project.Name)}";
                output.WriteLine($"  The rest would pay for {Printable(project.Id)}, at {Money(project.Cost)}{name}");
            }
        }
    }

    private static string HoldsOrFails(int groups) => groups == 0 ? "holds" : $"fails for {Number(groups, "group")}";
}
