using System.CommandLine;
using PbPortal.Elections;
using PbPortal.Elections.Importing;
using PbPortal.Elections.Results;
using PbPortal.Formats.Pabulib;
using PbPortal.Web.Commands.Counting;
using PbPortal.Web.Commands.Operations;
using static PbPortal.Web.Commands.TerminalText;

namespace PbPortal.Web.Commands.Records;

internal static class ImportCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("FILE")
        {
            Description = "Pabulib files, one for each budget.",
            Arity = ArgumentArity.OneOrMore,
        };
        var slug = new Option<string>("--slug")
        {
            Description = "The election's name in addresses, such as lodz-2022.",
            HelpName = "S",
            Required = true,
        };
        var title = new Option<string?>("--title")
        {
            Description = "The election's title. The default comes from the files.",
            HelpName = "TEXT",
        };
        var data = LocalPortal.DataOption();
        var flags = new CountFlags();
        var command = new Command("import", "Count .pb files and publish them as an election.")
        {
            paths,
            slug,
            title,
            flags.Rule,
            flags.Remainder,
            flags.Excess,
            flags.MinimumSupporters,
            flags.MinimumPoints,
            flags.StopAtMisfit,
            data,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                // Every file is read before the database is touched, so that one run reports all the bad ones and
                // imports nothing.
                var console = parsed.InvocationConfiguration;
                var files = Array.ConvertAll(parsed.GetValue(paths)!, path => ElectionFile.Read(path, console.Error));
                if (files.Contains(null))
                {
                    await console.Error.WriteLineAsync("Nothing was imported.");
                    return ExitCode.Failure;
                }

                var choice = flags.Choice(parsed);
                foreach (var (file, path) in files.Zip(parsed.GetValue(paths)!))
                {
                    WarnOfRules(choice, file!, path, console.Error);
                }

                return await LocalPortal.WithServicesAsync(parsed.GetValue(data), parsed, services =>
                    ImportAsync(services, console, parsed.GetValue(slug)!, files!, parsed.GetValue(title), choice)
                );
            }
        );
        return command;
    }

    private static void WarnOfRules(RuleChoice choice, PbFile file, string path, TextWriter error)
    {
        var options = choice.OptionsFor(file, path, error);
        if (AsHeld.UnappliedMinimum(file, options) is not null)
        {
            error.WriteLine(
                $"{path}: warning: The city's {PbMeta.Threshold} is not applied. "
                    + "To keep it, import with --rule as-held or --min-points."
            );
        }
    }

    private static async Task<int> ImportAsync(
        IServiceProvider services,
        InvocationConfiguration console,
        string slug,
        PbFile[] files,
        string? title,
        RuleChoice choice
    )
    {
        var imported = await services
            .GetRequiredService<ElectionImport>()
            .ImportAsync(Actor.System, slug, files, title, choice.Given, choice.IsAsHeld);
        if (!imported.Succeeded)
        {
            foreach (var problem in imported.Problems.Append("Nothing was imported."))
            {
                await console.Error.WriteLineAsync(Printable(problem));
            }

            return ExitCode.Failure;
        }

        var results = services.GetRequiredService<PublishedResults>();
        var published = (await results.ForStaffAsync(Actor.System, imported.Value))!;
        await console.Output.WriteLineAsync(
            $"Published \"{Printable(published.Election.Title.Main)}\" at {ElectionPaths.Results(slug)}"
        );
        foreach (var budget in published.Budgets)
        {
            await console.Output.WriteLineAsync(
                $"{Printable(budget.Budget.Name.Main)}: {Number(budget.Result.Turnout.Voters, "ballot")}, "
                    + $"{Number(budget.Result.Funded.Count)} of {Number(budget.Projects.Count, "project")} funded, "
                    + $"{Money(budget.Result.Spent)} of {Money(budget.Budget.Amount)} spent"
            );
        }

        return ExitCode.Success;
    }
}
