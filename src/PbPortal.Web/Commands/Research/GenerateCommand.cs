using System.CommandLine;
using System.Globalization;
using System.Text;
using PbPortal.Counting;
using PbPortal.Web.Commands.Research.Simulation;

namespace PbPortal.Web.Commands.Research;

/// <summary>
/// <c>pbportal generate</c>. Ballots are written as they are drawn, so memory does not grow with their number.
/// </summary>
internal static class GenerateCommand
{
    private const int CentsInCoin = 100;
    private const int ChunkLength = 32_000;

    public static Command Create()
    {
        var voters = NumberOptions.UpTo(CountLimits.Ballots, "--voters", "How many ballots.");
        var projects = NumberOptions.UpTo(CountLimits.Projects, "--projects", "How many projects.");
        var seed = NumberOptions.Seed();
        var command = new Command("generate", "Write a random election to standard output, as a .pb file.")
        {
            voters,
            projects,
            seed,
        };
        command.SetAction(parsed =>
        {
            try
            {
                Write(
                    parsed.InvocationConfiguration.Output,
                    parsed.GetValue(voters),
                    parsed.GetValue(projects),
                    parsed.GetValue(seed)
                );
                return ExitCode.Success;
            }
            catch (IOException failure)
            {
                parsed.InvocationConfiguration.Error.WriteLine(
                    $"The election could not be written in full: {failure.Message}"
                );
                return ExitCode.Failure;
            }
        });
        return command;
    }

    private static void Write(TextWriter output, int voters, int projects, ulong seed)
    {
        var invariant = CultureInfo.InvariantCulture;
        var city = new City(Scenario.Suburbs, projects, voters, seed);
        var text = new StringBuilder(2 * ChunkLength)
            .Append("META\nkey;value\n")
            .Append(invariant, $"description;A simulated city with a centre and eight suburbs (seed {seed})\n")
            .Append(invariant, $"num_projects;{projects}\nnum_votes;{voters}\n")
            .Append(invariant, $"budget;{city.Projects.Sum(project => project.Cost / 100) / 10}\n")
            .Append(invariant, $"vote_type;cumulative\nmax_sum_points;{CentsInCoin}\n")
            .Append("PROJECTS\nproject_id;cost;name\n");
        foreach (var (project, inSuburb) in city.Projects.Zip(city.Watched))
        {
            var part = inSuburb ? "Suburb" : "Centre";
            text.Append(invariant, $"{project.Id};{project.Cost / 100};{part} project {project.Id}\n");
        }

        text.Append("VOTES\nvoter_id;vote;points\n");
        for (var voter = 1; voter <= voters; voter++)
        {
            var ballot = city.NextBallot(Weights.Inverse, CentsInCoin);
            text.Append(voter);
            for (var i = 0; i < ballot.Length; i++)
            {
                text.Append(i == 0 ? ';' : ',').Append(city.Projects[ballot[i].Project].Id);
            }

            for (var i = 0; i < ballot.Length; i++)
            {
                text.Append(i == 0 ? ';' : ',').Append(ballot[i].Points);
            }

            text.Append('\n');
            if (text.Length >= ChunkLength)
            {
                output.Write(text);
                text.Clear();
            }
        }

        output.Write(text);
        output.Flush();
    }
}
