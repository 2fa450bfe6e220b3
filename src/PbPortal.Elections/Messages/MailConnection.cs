using System.Net.Sockets;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using MimeKit.Utils;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>
/// A way out for mail: one SMTP session, opened when first needed, or the folder. For one thread at a time.
/// </summary>
internal sealed class MailConnection(MailOptions options, string townName, TimeProvider clock) : IAsyncDisposable
{
    private const int LongestReason = 300;

    private readonly SmtpClient _smtp = new() { Timeout = 30_000 };

    /// <summary>Connects and signs in, and sends nothing. Null if that worked.</summary>
    public Task<MailFault?> OpenAsync(CancellationToken cancel) => AttemptAsync(() => ConnectAsync(cancel));

    /// <summary>Null if the mail was accepted.</summary>
    public async Task<MailFault?> SendAsync(Letter letter, CancellationToken cancel)
    {
        if (VoterText.Email(letter.To) is null)
        {
            return new MailFault(MailFaultKind.Rejected, "This is not a valid email address.");
        }

        using var message = Write(letter);
        if (await OpenAsync(cancel) is { } closed)
        {
            return closed;
        }

        // A server that hangs up on one mail may take the next, so only a failure to connect holds up the others.
        var fault = await AttemptAsync(() =>
            options.UsesServer ? _smtp.SendAsync(message, cancel) : SaveAsync(message)
        );
        if (fault is not { Kind: MailFaultKind.Server })
        {
            return fault;
        }

        await CloseAsync();
        return fault with { Kind = MailFaultKind.Deferred };
    }

    public async ValueTask DisposeAsync()
    {
        await CloseAsync();
        _smtp.Dispose();
    }

    private static async Task<MailFault?> AttemptAsync(Func<Task> step)
    {
        try
        {
            await step();
            return null;
        }
        catch (SmtpCommandException refusal)
            when (refusal
                    is {
                        ErrorCode: SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted,
                        StatusCode: not (SmtpStatusCode.ServiceNotAvailable or SmtpStatusCode.AuthenticationRequired),
                    }
            )
        {
            var status = (int)refusal.StatusCode;
            return Fault(
                status >= 500 ? MailFaultKind.Rejected : MailFaultKind.Deferred,
                $"The mail server answered {status}: {refusal.Message}"
            );
        }
        catch (Exception failure) when (failure is OperationCanceledException or TimeoutException)
        {
            return Fault(MailFaultKind.Server, "The mail server did not answer in time.");
        }
        catch (AuthenticationException failure)
        {
            return Fault(
                MailFaultKind.Server,
                $"The mail server refused Mail:User and Mail:Password: {failure.Message}"
            );
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or SocketException
                        or ProtocolException
                        or CommandException
                        or SslHandshakeException
                        or NotSupportedException
                        or ServiceNotConnectedException
                        or ServiceNotAuthenticatedException
                        or UnauthorizedAccessException
            )
        {
            return Fault(MailFaultKind.Server, $"The mail server could not be used: {failure.Message}");
        }
    }

    private static MailFault Fault(MailFaultKind kind, string reason) =>
        new(kind, VoterText.Line(reason[..Math.Min(reason.Length, LongestReason)])!);

    private async Task ConnectAsync(CancellationToken cancel)
    {
        if (!options.UsesServer)
        {
            Directory.CreateDirectory(options.Folder!);
        }
        else if (!_smtp.IsConnected)
        {
            var security = options.Security switch
            {
                MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
                MailSecurity.None => SecureSocketOptions.None,
                _ => SecureSocketOptions.StartTls,
            };
            await _smtp.ConnectAsync(options.Host!, options.Port, security, cancel);
            if (!string.IsNullOrEmpty(options.User))
            {
                await _smtp.AuthenticateAsync(options.User, options.Password!, cancel);
            }
        }
    }

    private async Task CloseAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        await AttemptAsync(() => _smtp.DisconnectAsync(quit: true, patience.Token));
    }

    private MimeMessage Write(Letter letter)
    {
        var from = MailboxAddress.Parse(options.UsesServer ? options.From! : "portal@example.org");
        var message = new MimeMessage
        {
            From =
            {
                new MailboxAddress(
                    string.IsNullOrEmpty(from.Name) ? VoterText.Line(townName) : from.Name,
                    from.Address
                ),
            },
            To = { MailboxAddress.Parse(letter.To.Trim()) },
            Subject = VoterText.Line(letter.Subject) ?? "",
            Date = clock.GetUtcNow(),
            MessageId = MimeUtils.GenerateMessageId(from.Domain),
            Body = new TextPart("plain") { Text = letter.Body },
        };
        message.Headers.Add("Auto-Submitted", "auto-generated");
        return message;
    }

    private async Task SaveAsync(MimeMessage message)
    {
        // The file gets its name when it is whole, so that whoever watches the folder never reads half of it.
        var path = Path.Combine(
            options.Folder!,
            FormattableString.Invariant($"{message.Date:yyyyMMdd-HHmmss}-{Crockford.Random(6)}")
        );
        await message.WriteToAsync(path + ".part");
        File.Move(path + ".part", path + ".eml");
    }
}
