using System.CommandLine;
using PbPortal.Counting;
using PbPortal.Elections.Importing;
using PbPortal.Elections.Results;
using PbPortal.Elections.Staff;
using PbPortal.Formats.Pabulib;
using PbPortal.Web.Commands.Counting;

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
        var (data, flags) = (Installed.DataOption(), new CountFlags());
        var command = new Command("import", "Count .pb files and publish them as an election.")
        {
            paths,
            slug,
            title,
            flags.Rule,
            flags.Remainder,
            flags.Excess,
            flags.MinimumSupporters,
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

                return await Installed.RunAsync(parsed.GetValue(data), parsed, services =>
                    ImportAsync(
                        services,
                        console,
                        parsed.GetValue(slug)!,
                        files!,
                        parsed.GetValue(title),
                        flags.Options(parsed)
                    )
                );
            }
        );
        return command;
    }

    private static async Task<int> ImportAsync(
        IServiceProvider services,
        InvocationConfiguration console,
        string slug,
        PbFile[] files,
        string? title,
        CountOptions options
    )
    {
        var imported = await services
            .GetRequiredService<ElectionImport>()
            .ImportAsync(Actor.System, slug, files, title, options);
        if (!imported.Succeeded)
        {
            foreach (var problem in imported.Problems.Append("Nothing was imported."))
            {
                await console.Error.WriteLineAsync(Plain.Text(problem));
            }

            return ExitCode.Failure;
        }

        var published = (
            await services.GetRequiredService<PublishedResults>().ForStaffAsync(Actor.System, imported.Value)
        )!;
        await console.Output.WriteLineAsync(
            $"Published \"{Plain.Text(published.Election.Title.Main)}\" at /e/{slug}/results"
        );
        foreach (var budget in published.Budgets)
        {
            await console.Output.WriteLineAsync(
                $"{Plain.Text(budget.Budget.Name.Main)}: {Plain.Number(budget.Result.Turnout.Voters, "ballot")}, "
                    + $"{Plain.Number(budget.Result.Funded.Count)} of {Plain.Number(budget.Projects.Count, "project")} funded, "
                    + $"{Plain.Money(budget.Result.Spent)} of {Plain.Money(budget.Budget.Amount)} spent"
            );
        }

        return ExitCode.Success;
    }
}
