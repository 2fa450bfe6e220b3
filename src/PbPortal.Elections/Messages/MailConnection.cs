using System.Net.Sockets;
using System.Text;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Messages;

/// <summary>
/// A way out for mail: one SMTP session, opened when first needed, or the folder. For one thread at a time.
/// </summary>
internal sealed class MailConnection(MailOptions options, MailTokens tokens, string townName, TimeProvider clock)
    : IAsyncDisposable
{
    /// <summary>Relays end a session after 100 mails or so.</summary>
    private const int MostMailsInASession = 50;

    private readonly TrustingSmtpClient _smtp = new(options.CaFile) { Timeout = 30_000 };
    private int _mailsLeftInSession;

    /// <summary>Connects and signs in, and sends nothing. Null if that worked.</summary>
    public async Task<MailFault?> OpenAsync(CancellationToken cancel)
    {
        var fault = await AttemptAsync(() => ConnectAsync(cancel));
        if (fault is null)
        {
            return null;
        }

        await CloseAsync();
        return fault with { Kind = MailFaultKind.Server };
    }

    /// <summary>Null if the mail was accepted.</summary>
    public async Task<MailFault?> SendAsync(MailContent letter, CancellationToken cancel)
    {
        if (VoterText.Email(letter.To) is null)
        {
            return new MailFault(MailFaultKind.Rejected, "This is not a valid email address.");
        }

        using var message = MailMessages.Of(letter, options, townName, clock.GetUtcNow());
        var connectionFault = await OpenAsync(cancel);
        if (connectionFault is not null)
        {
            return connectionFault;
        }

        var fault = await AttemptAsync(() => DeliverAsync(message, cancel));
        if (fault is not { StopsAllMail: true })
        {
            return fault;
        }

        // A server that hangs up on one mail may take the next, so only a failure to connect shows that it is down.
        await CloseAsync();
        return fault.Kind == MailFaultKind.Server ? fault with { Kind = MailFaultKind.Deferred } : fault;
    }

    public async ValueTask DisposeAsync()
    {
        await CloseAsync();
        _smtp.Dispose();
    }

    private static bool IsServerOrFolderFailure(Exception failure) =>
        failure
            is IOException
                or SocketException
                or ProtocolException
                or CommandException
                or NotSupportedException
                or ServiceNotConnectedException
                or UnauthorizedAccessException;

    private static MailFault ServerFault(string reason) => MailFault.Quoting(MailFaultKind.Server, reason);

    private async Task<MailFault?> AttemptAsync(Func<Task> step)
    {
        try
        {
            await step();
            return null;
        }
        catch (SmtpCommandException refusal)
        {
            return SmtpRefusal.Read(refusal);
        }
        catch (ServiceNotAuthenticatedException failure)
        {
            return MailFault.Quoting(MailFaultKind.Account, $"The mail server wants a sign-in: {failure.Message}");
        }
        catch (Exception failure) when (failure is OperationCanceledException or TimeoutException)
        {
            return ServerFault("The mail server did not answer in time.");
        }
        catch (AuthenticationException failure)
        {
            tokens.Forget();
            var credential = options.OAuth.IsConfigured ? "the token of Mail:OAuth" : "Mail:Password";
            return ServerFault($"The mail server refused Mail:User and {credential}: {failure.Message}");
        }
        catch (HttpRequestException failure)
        {
            return ServerFault($"Mail:OAuth:TokenUrl gave no token. {failure.Message}");
        }
        catch (SslHandshakeException failure)
        {
            return ServerFault(
                "No secure connection to the mail server could be made. Check Mail:Host, Mail:Security and "
                    + $"Mail:CaFile. {failure.Message.Replace("\n", "", StringComparison.Ordinal)}"
            );
        }
        catch (Exception failure) when (IsServerOrFolderFailure(failure))
        {
            return ServerFault($"The mail server could not be used: {failure.Message}");
        }
    }

    private async Task ConnectAsync(CancellationToken cancel)
    {
        if (!options.UsesServer)
        {
            Directory.CreateDirectory(options.Folder!);
            return;
        }

        if (_smtp.IsConnected && _mailsLeftInSession > 0)
        {
            return;
        }

        await CloseAsync();
        var security = options.Security switch
        {
            MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
            MailSecurity.None => SecureSocketOptions.None,
            _ => SecureSocketOptions.StartTls,
        };
        await _smtp.ConnectAsync(options.Host!, options.Port, security, cancel);
        if (options.OAuth.IsConfigured)
        {
            var token = await tokens.GetAsync(cancel);
            await _smtp.AuthenticateAsync(new SaslMechanismOAuth2(options.User!, token), cancel);
        }
        else if (!string.IsNullOrEmpty(options.User))
        {
            await _smtp.AuthenticateAsync(options.User, options.Password!, cancel);
        }

        _mailsLeftInSession = MostMailsInASession;
    }

    private async Task CloseAsync()
    {
        using var timeLimit = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        await AttemptAsync(() => _smtp.DisconnectAsync(quit: true, timeLimit.Token));
    }

    private Task DeliverAsync(MimeMessage message, CancellationToken cancel)
    {
        if (!options.UsesServer)
        {
            return SaveToFolderAsync(message);
        }

        _mailsLeftInSession--;
        var recipient = message.To.Mailboxes.Single();
        if (Ascii.IsValid(recipient.LocalPart) && !Ascii.IsValid(recipient.Domain))
        {
            // Without SMTPUTF8 the domain goes in punycode, which every later server can take. Only a new session
            // brings the extension back.
            _smtp.Capabilities &= ~SmtpCapabilities.UTF8;
            _mailsLeftInSession = 0;
        }

        return _smtp.SendAsync(message, cancel);
    }

    private async Task SaveToFolderAsync(MimeMessage message)
    {
        var name = FormattableString.Invariant($"{message.Date:yyyyMMdd-HHmmss}-{ReadableCode.Random(6)}");
        var path = Path.Combine(options.Folder!, name);

        // The file gets its name when it is whole, so that whoever watches the folder never reads half of it.
        await message.WriteToAsync(path + ".part");
        File.Move(path + ".part", path + ".eml");
    }
}
