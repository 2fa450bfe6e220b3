using System.Globalization;

namespace PbPortal.Web.Commands.Research;

/// <summary>On a terminal the bar is redrawn in place. In a log it is one line for each quarter of the work.</summary>
internal sealed class ProgressBar(TextWriter error, int total, bool onTerminal) : IProgress<int>
{
    private const int Width = 40;

    private int shown;

    public void Report(int value)
    {
        var stage = (int)((long)value * (onTerminal ? 100 : 4) / total);
        if (stage == shown)
        {
            return;
        }

        shown = stage;
        var bar = new string('#', (int)((long)value * Width / total)).PadRight(Width, '.');
        error.Write(
            string.Create(CultureInfo.InvariantCulture, $"{(onTerminal ? "\r" : "")}[{bar}] {value} of {total}")
        );
        if (!onTerminal || value == total)
        {
            error.WriteLine();
        }
    }
}
