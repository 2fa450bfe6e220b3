using MailKit.Net.Smtp;
using PbPortal.Elections.Messages;

namespace PbPortal.Elections.Tests.Mail;

public sealed class SmtpRefusalTests
{
    private const SmtpErrorCode Sender = SmtpErrorCode.SenderNotAccepted;
    private const SmtpErrorCode Recipient = SmtpErrorCode.RecipientNotAccepted;
    private const SmtpErrorCode Text = SmtpErrorCode.MessageNotAccepted;

    [Theory]
    [InlineData("Quota", Text, 554, "5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException")]
    [InlineData("Account", Text, 554, "5.2.2 mailbox full; STOREDRV.Submission.Exception:QuotaExceededException")]
    [InlineData("Account", Text, 554, "5.2.252 SendAsDenied; a@x.org not allowed to send as b@x.org")]
    [InlineData("Account", Text, 550, "5.2.251 Sender throttled due to continuous mailbox full errors.")]
    [InlineData("Account", Recipient, 550, "5.1.8 Access denied, bad outbound sender")]
    [InlineData("Throttled", Text, 432, "4.3.2 STOREDRV.ClientSubmit; sender thread limit exceeded")]
    [InlineData("Rejected", Text, 554, "5.2.0 STOREDRV.Submission.Exception:InvalidRecipientsException")]
    [InlineData("Quota", Recipient, 550, "5.4.5 Daily user sending limit exceeded.")]
    [InlineData("Quota", Sender, 550, "5.7.1 Daily SMTP relay limit exceeded for user.")]
    [InlineData("Throttled", Recipient, 450, "4.2.1 Peak SMTP relay limit exceeded for customer.")]
    [InlineData("Throttled", Text, 421, "4.7.0 Try again later, closing connection.")]
    [InlineData("Deferred", Recipient, 450, "4.2.1 The user is receiving mail at a rate that prevents delivery.")]
    [InlineData("Deferred", Recipient, 452, "4.2.2 The email account that you tried to reach is over quota.")]
    [InlineData("Throttled", Text, 454, "Throttling failure: Maximum sending rate exceeded")]
    [InlineData("Quota", Text, 454, "Throttling failure: Daily message quota exceeded")]
    [InlineData("Account", Text, 554, "Message rejected: Email address is not verified.")]
    [InlineData("Account", Text, 554, "Message rejected: Sending paused for this account.")]
    [InlineData("Account", Recipient, 554, "5.7.1 <a@x.org>: Relay access denied")]
    [InlineData("Account", Recipient, 553, "5.7.1 <v@x.org>: Sender address rejected: not owned by user")]
    [InlineData("Quota", Sender, 550, "Account over quota")]
    [InlineData("Account", Sender, 550, "5.2.1 Mailbox disabled")]
    [InlineData("Account", Recipient, 550, "Hourly sending limit reached")]
    [InlineData("Rejected", Recipient, 552, "Quota exceeded")]
    [InlineData("Account", Sender, 550, "No")]
    [InlineData("Rejected", Recipient, 554, "5.7.1 <a@x.org>: Recipient address rejected: Access denied")]
    [InlineData("Rejected", Recipient, 552, "5.2.2 <a@x.org>: Recipient address rejected: Quota exceeded")]
    [InlineData("Rejected", Recipient, 550, "<daily.quota@throttle.org>: no such user")]
    [InlineData("Deferred", Recipient, 450, "4.1.2 <a@x.org>: Recipient address rejected: Domain not found")]
    public void A_refusal_is_about_the_account_or_about_one_recipient(
        string kind,
        SmtpErrorCode step,
        int status,
        string words
    )
    {
        var fault = SmtpRefusal.Read(new SmtpCommandException(step, (SmtpStatusCode)status, words));

        Assert.Equal(kind, fault.Kind.ToString());
        Assert.False(fault.StopsAllMail && fault.Reason.Contains('@'), "A pause's reason is logged.");
    }
}
