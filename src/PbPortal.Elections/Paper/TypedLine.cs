using PbPortal.Elections.Model;

namespace PbPortal.Elections.Paper;

/// <summary>The labels, reasons and notes that staff type about paper.</summary>
internal static class TypedLine
{
    private const int Longest = 500;

    /// <summary>One line of text that must be given. <paramref name="what"/> names it in the refusal.</summary>
    public static Outcome<string> Read(string? typed, string what, int longest = Longest)
    {
        var text = VoterText.Line(typed);
        if (text is null || text.Length > longest)
        {
            return Outcome.Refused<string>($"Give {what}, in at most {longest} characters.");
        }

        return Outcome.Of(text);
    }
}
