using System.Text.RegularExpressions;
using MimeKit;

namespace PbPortal.Tests;

/// <summary>A mail as the server got it. <paramref name="To"/> is the envelope's list of recipients.</summary>
internal sealed partial record ReceivedMail(string To, MimeMessage Message)
{
    public string Subject => Message.Subject!;

    /// <summary>Read once, because two threads cannot decode the message's one stream together.</summary>
    public string Text { get; } = Message.TextBody!.ReplaceLineEndings("\n");

    /// <summary>The code of a sign-in mail.</summary>
    public string Code => CodePattern().Match(Text).Value;

    /// <summary>The first link.</summary>
    public string Link => LinkPattern().Match(Text).Value;

    [GeneratedRegex(@"^\w{4}-\w{4}$", RegexOptions.Multiline)]
    private static partial Regex CodePattern();

    [GeneratedRegex(@"https?://\S+")]
    private static partial Regex LinkPattern();
}
