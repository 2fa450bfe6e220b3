using MimeKit;

namespace PbPortal.Elections.Tests.Mail;

/// <summary>
/// A throwaway Postfix on loopback that demands STARTTLS and a password. It has mailboxes for v1 to v9 at x.org and
/// żółć.pl, and no way to send mail on.
/// </summary>
internal sealed class Postfix : IAsyncDisposable
{
    private const string Password = "test password";

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"pbportal-postfix-{Guid.NewGuid():N}");
    private readonly int _port = LoopbackPort.Reserve();
    private readonly string _program = ChildProcess.Need("postfix");

    public TestAuthority Authority { get; } = new();

    public Dictionary<string, string?> Settings =>
        new()
        {
            ["Mail:Host"] = "127.0.0.1",
            ["Mail:Port"] = $"{_port}",
            ["Mail:User"] = "portal@localhost",
            ["Mail:Password"] = Password,
            ["Mail:From"] = "vote@example.org",
            ["Mail:CaFile"] = Authority.AuthorityFile,
            ["Portal:PublicUrl"] = TestMailServer.PublicUrl,
        };

    private string Inbox => Path.Combine(_folder, "mail", "all", "new");

    /// <param name="more">Lines for main.cf.</param>
    public static async Task<Postfix> StartAsync(params string[] more)
    {
        Prerequisite.Need(Environment.IsPrivilegedProcess, "Only root can start Postfix.");
        var postfix = new Postfix();
        await postfix.ConfigureAsync(more);
        await ChildProcess.RunAsync([postfix._program, "-c", postfix._folder, "start"]);
        return postfix;
    }

    public async Task<List<MimeMessage>> WaitForMailsAsync(int count)
    {
        await Eventually.TrueAsync(() => Directory.Exists(Inbox) && Directory.GetFiles(Inbox).Length >= count, "mail");
        return [.. Directory.GetFiles(Inbox).Select(file => MimeMessage.Load(file))];
    }

    public async ValueTask DisposeAsync()
    {
        await ChildProcess.RunAsync([_program, "-c", _folder, "stop"]);
        Directory.Delete(_folder, recursive: true);
        Authority.Dispose();
    }

    private async Task ConfigureAsync(string[] more)
    {
        foreach (var name in (string[])["queue", "data", "mail", "sasl"])
        {
            Directory.CreateDirectory(Path.Combine(_folder, name));
        }

        await File.WriteAllLinesAsync(Path.Combine(_folder, "main.cf"), [MainSettings(), .. more]);
        await File.WriteAllTextAsync(Path.Combine(_folder, "master.cf"), Services());
        await File.WriteAllLinesAsync(
            Path.Combine(_folder, "sasl", "smtpd.conf"),
            ["pwcheck_method: auxprop", "mech_list: PLAIN", $"sasldb_path: {_folder}/passwords"]
        );
        var addUser = $"echo '{Password}' | {ChildProcess.Need("saslpasswd2")} -p -f passwords -u localhost portal";
        await ChildProcess.RunAsync([
            "sh",
            "-ec",
            $"cd {_folder}; {addUser}; chown postfix passwords data; chown nobody mail",
        ]);
    }

    private string MainSettings() =>
        $$"""
            compatibility_level = 3.6
            queue_directory = {{_folder}}/queue
            data_directory = {{_folder}}/data
            maillog_file_prefixes = {{_folder}}
            maillog_file = {{_folder}}/log
            myhostname = mail.test
            mydestination =
            alias_maps =
            inet_interfaces = 127.0.0.1
            inet_protocols = ipv4
            default_transport = error
            smtpd_peername_lookup = no
            smtpd_tls_security_level = encrypt
            smtpd_tls_chain_files = {{Authority.KeyFile}}, {{Authority.CertificateFile}}
            smtpd_sasl_auth_enable = yes
            cyrus_sasl_config_path = {{_folder}}/sasl
            smtpd_client_restrictions = permit_sasl_authenticated, reject
            smtpd_relay_restrictions = reject_unauth_destination
            smtpd_client_event_limit_exceptions =
            virtual_mailbox_domains = x.org, xn--kda4b0koi.pl
            virtual_mailbox_base = {{_folder}}/mail
            virtual_mailbox_maps = regexp:{ { /^v[1-9]@/ all/ } }
            virtual_uid_maps = static:65534
            virtual_gid_maps = static:65534
            """;

    private string Services() =>
        $"""
            127.0.0.1:{_port} inet n - n - - smtpd
            cleanup unix n - n - 0 cleanup
            qmgr unix n - n 300 1 qmgr
            tlsmgr unix - - n 1000? 1 tlsmgr
            rewrite unix - - n - - trivial-rewrite
            bounce unix - - n - 0 bounce
            defer unix - - n - 0 bounce
            trace unix - - n - 0 bounce
            proxymap unix - - n - - proxymap
            error unix - - n - - error
            virtual unix - n n - - virtual
            anvil unix - - n - 1 anvil
            postlog unix-dgram n - n - 1 postlogd

            """;
}
