using System.Text.RegularExpressions;
using MailKit.Net.Smtp;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>
/// Tells whether a server's refusal is about one recipient or about the portal's account. The first digit does not
/// say: Microsoft 365 and Gmail refuse a used-up quota with a 5, as they do an unknown mailbox.
/// </summary>
internal static partial class SmtpRefusal
{
    public static MailFault Read(SmtpCommandException refusal)
    {
        var status = (int)refusal.StatusCode;

        // Anyone can choose an address, so what the server repeats of one must not count as its own words.
        var words = Addresses().Replace(refusal.Message, "…");
        var withoutAddresses = $"The mail server answered {status}: {words}";
        if (KindForAllMail(refusal, words) is { } kind)
        {
            return MailFault.Quoting(kind, withoutAddresses);
        }

        var forThisMail = status >= 500 ? MailFaultKind.Rejected : MailFaultKind.Deferred;
        return MailFault.Quoting(forThisMail, $"The mail server answered {status}: {refusal.Message}") with
        {
            DoubtfulReason = status >= 500 && !IsAboutRecipient(refusal, words) ? withoutAddresses : null,
        };
    }

    private static MailFaultKind? KindForAllMail(SmtpCommandException refusal, string words)
    {
        var isPermanent = (int)refusal.StatusCode >= 500;
        if (SendersOwnMailbox().IsMatch(words))
        {
            return MailFaultKind.Account;
        }

        if (IsAboutRecipient(refusal, words))
        {
            return null;
        }

        if (QuotaUsedUp().IsMatch(words))
        {
            return MailFaultKind.Quota;
        }

        if (TooMuch().IsMatch(words))
        {
            return isPermanent ? MailFaultKind.Account : MailFaultKind.Throttled;
        }

        // A mail has one recipient, whom the server had accepted before it saw the text.
        var refusesByPolicy = refusal.ErrorCode is SmtpErrorCode.MessageNotAccepted && Policy().IsMatch(words);
        var isAboutAccount =
            refusal.ErrorCode is SmtpErrorCode.SenderNotAccepted
            || refusal.StatusCode is SmtpStatusCode.AuthenticationRequired
            || refusesByPolicy
            || AboutTheSender().IsMatch(words);
        return isAboutAccount ? MailFaultKind.Account : null;
    }

    /// <summary>At MAIL FROM the server knows no recipient yet. At RCPT, 552 is a full mailbox.</summary>
    private static bool IsAboutRecipient(SmtpCommandException refusal, string words) =>
        refusal.ErrorCode switch
        {
            SmtpErrorCode.SenderNotAccepted => false,
            SmtpErrorCode.RecipientNotAccepted when refusal.StatusCode is SmtpStatusCode.ExceededStorageAllocation =>
                true,
            _ => AboutTheRecipient().IsMatch(words),
        };

    [GeneratedRegex(@"\S*@\S*")]
    private static partial Regex Addresses();

    /// <summary>Microsoft 365 keeps a copy of each mail, and has its own codes for a blocked sender.</summary>
    [GeneratedRegex(@"^5\.2\.2\b.*STOREDRV|^5\.2\.25\d|^5\.1\.(8|90)\b|SendAsDenied", RegexOptions.Singleline)]
    private static partial Regex SendersOwnMailbox();

    /// <summary>The codes of RFC 3463 for an address and a mailbox. Gmail gives one to its relay's limit.</summary>
    [GeneratedRegex(
        @"^[45]\.(1\.([1-46]|10)|2\.[1-3])\b(?!.*relay limit)|InvalidRecipient|over quota|mailbox (is )?(full|quota)"
            + "|no such user|user unknown|unknown user",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AboutTheRecipient();

    [GeneratedRegex(@"^5\.4\.5\b|quota|daily|per day", RegexOptions.IgnoreCase)]
    private static partial Regex QuotaUsedUp();

    [GeneratedRegex(
        @"^4\.(3\.2|4\.5|7\.0|7\.28)\b|throttl|\brate\b|too (many|much|fast)|limit (exceeded|reached)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TooMuch();

    [GeneratedRegex(@"^5\.7\.|^access denied", RegexOptions.IgnoreCase)]
    private static partial Regex Policy();

    [GeneratedRegex(
        @"relay(ing)? (access )?(denied|not permitted)|unable to relay|sender (address|verify)|client host"
            + "|not verified|suspended|paused",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AboutTheSender();
}
