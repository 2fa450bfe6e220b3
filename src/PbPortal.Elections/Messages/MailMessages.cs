using System.Text;
using MimeKit;
using MimeKit.Utils;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>Gives a mail its headers.</summary>
internal static class MailMessages
{
    public static MimeMessage Of(MailContent letter, MailOptions options, string townName, DateTimeOffset now)
    {
        var sender = MailboxAddress.Parse(options.UsesServer ? options.From! : "portal@example.org");
        var senderName = string.IsNullOrEmpty(sender.Name) ? VoterText.Line(townName) : sender.Name;
        var message = new MimeMessage
        {
            From = { new MailboxAddress(senderName, sender.Address) },
            To = { MailboxAddress.Parse(VoterText.Email(letter.To)!) },
            Subject = VoterText.Line(letter.Subject) ?? "",
            Date = now,
            MessageId = MimeUtils.GenerateMessageId(sender.Domain),
            Body = new TextPart("plain") { Text = letter.Body },
        };
        message.Headers.Add("Auto-Submitted", "auto-generated");
        if (MailboxAddress.TryParse(options.ReplyTo ?? "", out var replyTo))
        {
            message.ReplyTo.Add(replyTo);
        }

        if (letter.UnsubscribeUrl is { } url)
        {
            // Kept on one line, because mail programs do not all join a folded address again.
            var header = new Header(HeaderId.ListUnsubscribe, "");
            header.SetRawValue(Encoding.UTF8.GetBytes($" <{url}>\r\n"));
            message.Headers.Add(header);
            message.Headers.Add(HeaderId.ListUnsubscribePost, "List-Unsubscribe=One-Click");
        }

        return message;
    }
}
