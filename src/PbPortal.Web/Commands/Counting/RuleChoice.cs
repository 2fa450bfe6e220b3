using PbPortal.Counting;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Web.Commands.Counting;

/// <summary>A rule as the user named it. What "as-held" means depends on the file.</summary>
internal sealed record RuleChoice(string Name, CountOptions Given)
{
    public bool IsAsHeld => Name == AsHeld.Name;

    /// <summary>Warnings go to the error stream, under the file's name.</summary>
    public CountOptions OptionsFor(PbFile file, string path, TextWriter error)
    {
        if (!IsAsHeld)
        {
            return file.InItsPoints(Given);
        }

        var held = AsHeld.Of(file, Given);
        foreach (var warning in held.Warnings)
        {
            error.WriteLine($"{path}: warning: {TerminalText.Printable(warning)}");
        }

        return held.Options;
    }
}
