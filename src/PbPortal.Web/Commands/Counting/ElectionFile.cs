using PbPortal.Formats.Pabulib;

namespace PbPortal.Web.Commands.Counting;

internal static class ElectionFile
{
    /// <summary>
    /// Reads a <c>.pb</c> file, or gives null. Its warnings, or its problem, go to the error stream under its name.
    /// </summary>
    public static PbFile? Read(string path, TextWriter error) => Report(path, PbReader.ReadFile(path), error);

    public static PbFile? Report(string path, PbResult read, TextWriter error)
    {
        if (!read.Succeeded)
        {
            error.WriteLine($"{path}: {TerminalText.Printable(read.Problem.ToString())}");
            return null;
        }

        foreach (var warning in read.File.Warnings)
        {
            error.WriteLine($"{path}: warning: {TerminalText.Printable(warning.ToString())}");
        }

        return read.File;
    }
}
