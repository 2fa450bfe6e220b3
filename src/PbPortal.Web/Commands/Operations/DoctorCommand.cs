using System.CommandLine;
using PbPortal.Elections.Operations;
using PbPortal.Elections.Setup;
using PbPortal.Web.Hosting;

namespace PbPortal.Web.Commands.Operations;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var data = LocalPortal.DataOption();
        var command = new Command("doctor", "Check the installation, and say what to mend. The portal may be running.")
        {
            data,
        };
        command.SetAction(
            (parsed, _) =>
                LocalPortal.WithHostAsync(new() { [PortalSettings.DataKey] = parsed.GetValue(data) }, parsed, app =>
                    RunAsync(app.Services.GetRequiredService<Checkup>(), parsed.InvocationConfiguration.Output)
                )
        );
        return command;
    }

    private static async Task<int> RunAsync(Checkup checkup, TextWriter output)
    {
        var findings = await checkup.RunAsync(Actor.System);
        foreach (var finding in findings)
        {
            await output.WriteLineAsync($"{NameOf(finding.Level), -7}{finding.Topic}: {VoterText.Line(finding.Text)}");
            if (finding.Advice is not null)
            {
                await output.WriteLineAsync($"{"", -7}{finding.Advice}");
            }
        }

        return findings.Any(finding => finding.Level == CheckLevel.Blocks) ? ExitCode.Failure : ExitCode.Success;
    }

    private static string NameOf(CheckLevel level) =>
        level switch
        {
            CheckLevel.Good => "OK",
            CheckLevel.Warns => "CHECK",
            _ => "TO DO",
        };
}
