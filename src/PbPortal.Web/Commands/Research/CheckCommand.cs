using System.CommandLine;
using PbPortal.Counting;
using PbPortal.Formats.Pabulib;
using PbPortal.Web.Commands.Counting;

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
            if (
                result.GetResult(selected) is { Implicit: false }
                && (result.GetResult(flags.Rule) ?? result.GetResult(flags.Remainder) ?? result.GetResult(flags.Excess))
                    is not null
            )
            {
                result.AddError(
                    "--selected tests the file's own winners, so it cannot go with --rule, --remainder or --excess."
                );
            }
        });
        command.SetAction(parsed =>
        {
            var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
            var (path, options) = (parsed.GetValue(file)!, flags.Options(parsed));
            if (ElectionFile.Read(path, error) is not { } election)
            {
                return ExitCode.Failure;
            }

            if (parsed.GetValue(selected) && !election.Projects.Any(project => project.Other.ContainsKey("selected")))
            {
                error.WriteLine(
                    $"{path}: The PROJECTS section has no 'selected' column. Leave out --selected to count the ballots instead."
                );
                return ExitCode.Failure;
            }

            try
            {
                var contest = election.ToContest();
                var funded = parsed.GetValue(selected) ? Selected(election) : Counter.Count(contest, options).Funded;
                var report = Proportionality.Check(contest, funded, options.MinimumSupporters);
                output.WriteLine(
                    $"{path}: {(parsed.GetValue(selected) ? "the file selects" : $"{options.Rule.Name()} funds")} "
                        + $"{Plain.Number(funded.Count)} of {Plain.Number(election.Projects.Count, "project")}"
                );
                Write(output, election, report);
                return report.MeetsStrongPr ? ExitCode.Success : ExitCode.Failure;
            }
            catch (CountException refusal)
            {
                error.WriteLine($"{path}: {refusal.Message}");
                return ExitCode.Failure;
            }
        });
        return command;
    }

    private static List<int> Selected(PbFile election) =>
        [
            .. election
                .Projects.Index()
                .Where(p => p.Item.Other.GetValueOrDefault("selected") == "1")
                .Select(p => p.Index),
        ];

    private static void Write(TextWriter output, PbFile election, ProportionalityReport report)
    {
        output.WriteLine($"Groups of voters who support exactly the same projects: {Plain.Number(report.Groups)}");
        output.WriteLine(
            $"Groups whose share of the budget would pay for one of them: {Plain.Number(report.GroupsWithClaim)}"
        );
        output.WriteLine($"PR: {Verdict(report.ShortChanged.Count(group => group.BreaksPr))}");
        output.WriteLine($"Strong-PR: {Verdict(report.ShortChanged.Count)}");
        foreach (var group in report.ShortChanged)
        {
            var ids = string.Join(", ", group.Projects.Select(p => Plain.Text(election.Projects[p].Id)));
            var broken = group.BreaksPr ? "PR and Strong-PR" : "Strong-PR";
            output.WriteLine();
            output.WriteLine($"{Plain.Number(group.Voters, "voter")} for {ids} and nothing else ({broken})");
            output.WriteLine(
                $"  Share {Plain.Money(group.Share)}, of which {Plain.Money(group.Received)} was spent on these projects."
            );
            foreach (var project in group.Owed.Select(p => election.Projects[p]))
            {
                var name = project.Name is null ? "" : $": {Plain.Text(project.Name)}";
                output.WriteLine(
                    $"  The rest would pay for {Plain.Text(project.Id)}, at {Plain.Money(project.Cost)}{name}"
                );
            }
        }
    }

    private static string Verdict(int groups) => groups == 0 ? "holds" : $"fails for {Plain.Number(groups, "group")}";
}
