using System.CommandLine;
using System.Text.Json;
using PbPortal.Counting;
using PbPortal.Elections.Results;
using PbPortal.Web.Commands.Counting;
using PbPortal.Web.Commands.Research.Simulation;
using static PbPortal.Web.Commands.TerminalText;

namespace PbPortal.Web.Commands.Research;

/// <summary><c>pbportal simulate</c>.</summary>
internal static class SimulateCommand
{
    public static Command Create()
    {
        var scenario = NumberOptions.UpTo(
            2,
            "--scenario",
            "1: a centre with eight suburbs. 2: a cheap and a dear half."
        );
        scenario.HelpName = "1|2";
        var runs = NumberOptions.UpTo(1_000_000, "--runs", "How many random elections.", byDefault: 1000);
        var seed = NumberOptions.Seed();
        var weights = new Option<string>("--weights")
        {
            Description = "How a voter's points depend on her distance from each of her ten projects.",
            DefaultValueFactory = _ => "inverse",
        }.AcceptOnlyFromAmong("inverse", "distance", "equal");
        var flags = new CountFlags();
        var json = new Option<bool>("--json") { Description = "Print one line of JSON for each rule." };
        var command = new Command("simulate", "Compare six rules on random cities, as the paper that defines MTC does.")
        {
            scenario,
            runs,
            seed,
            weights,
            flags.Remainder,
            json,
        };
        command.SetAction(parsed =>
        {
            var output = parsed.InvocationConfiguration.Output;
            var error = parsed.InvocationConfiguration.Error;
            var experiment = new Experiment(
                parsed.GetValue(scenario) == 1 ? Scenario.Suburbs : Scenario.CheapAndDear,
                Enum.Parse<Weights>(parsed.GetValue(weights)!, ignoreCase: true),
                flags.Choice(parsed).Given.Remainder
            );
            var onTerminal = error == Console.Error && !Console.IsErrorRedirected;
            var progress = new ProgressBar(error, parsed.GetValue(runs), onTerminal);
            var means = experiment.Run(parsed.GetValue(runs), parsed.GetValue(seed), progress);
            if (parsed.GetValue(json))
            {
                Array.ForEach(means, rule => output.WriteLine(Json(rule)));
            }
            else
            {
                output.WriteLine(
                    $"Scenario {parsed.GetValue(scenario)}, {Number(parsed.GetValue(runs), "run")}, "
                        + $"seed {parsed.GetValue(seed)}, weights {parsed.GetValue(weights)},"
                        + $" remainder {experiment.Remainder.Name()}"
                );
                WriteTable(output, means, group: experiment.Scenario == Scenario.Suburbs ? "Suburbs" : "Dear disc");
            }

            return ExitCode.Success;
        });
        return command;
    }

    private static string Json(RuleMeans means) =>
        JsonSerializer.Serialize(
            new
            {
                rule = means.Rule.Name(),
                satisfaction = means.Metrics.Satisfaction,
                normalisedSatisfaction = means.Metrics.NormalisedSatisfaction,
                anger = means.Metrics.Anger,
                averageCost = means.Metrics.AverageCost / 100,
                groupShare = means.GroupShare,
            }
        );

    private static void WriteTable(TextWriter output, RuleMeans[] means, string group)
    {
        void Row(string rule, params string[] cells) =>
            output.WriteLine(rule.PadRight(4) + string.Concat(cells.Select(cell => cell.PadLeft(14))));

        var budget = Number(Experiment.Budget / 100);
        output.WriteLine(
            $"Each has {Experiment.Voters} voters, {Experiment.Projects} projects and a budget of {budget}."
        );
        output.WriteLine();
        Row("Rule", "Satisfaction", "Normalised", "Anger", "Average cost", group);
        foreach (var (rule, metrics, groupShare) in means)
        {
            Row(
                rule.Name(),
                Percent(metrics.Satisfaction),
                Percent(metrics.NormalisedSatisfaction),
                Percent(metrics.Anger),
                Number((long)Math.Round(metrics.AverageCost / 100)),
                Percent(groupShare)
            );
        }
    }
}
