using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Storage;

namespace PbPortal.Web.Tests.Operations;

public sealed class KeySecretTests
{
    private const string Secret = "the first secret, of forty characters...";
    private const string NextSecret = "the second secret, of forty characters..";

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Cookies_and_authenticators_outlive_setting_changing_and_giving_up_the_secret(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var ada = await app.AddAccountAsync("ada@example.org");
        (await app.Get<SecondFactors>().BeginAsync(ada, StaffSeed.Password)).AssertDone();
        var key = (await app.Get<SecondFactors>().OwnAsync(ada)).PendingKey!;
        var cookie = app.Services.GetDataProtector("test").Protect("a voter");

        foreach (var (secret, former) in new[] { (Secret, null), (NextSecret, Secret), (null, NextSecret) })
        {
            app.Settings["Portal:KeySecret"] = secret;
            app.Settings["Portal:FormerKeySecret"] = former;
            await app.RestartServicesAsync();

            Assert.Equal("a voter", app.Services.GetDataProtector("test").Unprotect(cookie));
            Assert.Equal(key, (await app.Get<SecondFactors>().OwnAsync(ada)).PendingKey);
            await using var db = app.OpenDb();
            Assert.Equal(secret is null, db.UserTokens.Single().Value == key);
            Assert.Equal(secret is null, db.DataProtectionKeys.Single().Xml!.Contains("masterKey"));
            if (database == Database.Sqlite)
            {
                Assert.Equal(secret is null, (await app.StoredBytesAsync()).Contains(key, StringComparison.Ordinal));
            }
        }
    }

    [Fact]
    public async Task A_command_leaves_the_keys_as_a_running_server_has_them_and_leaked_ones_can_be_forgotten()
    {
        await using var app = await TestApplication.StartAsync();
        await app.AddAccountAsync("ada@example.org");
        using var data = new TempFolder();
        await Cli.RunAsync("backup", data.File("backup.db"), "--data", app.DataDirectory);
        await Cli.RunAsync("restore", data.File("backup.db"), "--data", data.Path);
        await File.WriteAllTextAsync(data.File("appsettings.json"), $$"""{"Portal": {"KeySecret": "{{Secret}}"} }""");

        Assert.Equal(0, (await Cli.RunAsync("reset-password", "ada@example.org", "--data", data.Path)).ExitCode);
        await using var db = Schema.OpenFile(data.File("pbportal.db"));
        Assert.Contains("masterKey", db.DataProtectionKeys.Single().Xml);

        await Cli.RunAsync("forget-keys", "--confirm", "--data", data.Path);
        Assert.Single(db.DataProtectionKeys);
        await Cli.RunAsync("forget-keys", "--all", "--confirm", "--data", data.Path);
        Assert.Empty(db.DataProtectionKeys);
    }

    [Fact]
    public async Task A_backup_holds_no_key_and_starts_only_with_the_secret_or_after_its_keys_are_forgotten()
    {
        await using var app = await TestApplication.StartAsync(
            settings: new Dictionary<string, string?> { ["Portal:KeySecret"] = Secret }
        );
        var (key, _, _) = await app.AddAuthenticatorAsync(await app.AddAccountAsync("ada@example.org"));
        var cookie = app.Services.GetDataProtector("test").Protect("a voter");
        using var thief = new TempFolder();
        var backup = thief.File("backup.db");
        await Cli.RunAsync("backup", backup, "--data", app.DataDirectory);
        await Cli.RunAsync("restore", backup, "--data", thief.Path);
        var settings = new Dictionary<string, string?> { ["Portal:DataDirectory"] = thief.Path };

        Assert.DoesNotMatch($"masterKey|{key}", await File.ReadAllTextAsync(backup));
        Assert.Contains("Portal:KeySecret is missing", (await Cli.RunAsync("serve", "--data", thief.Path)).Error);
        var asked = await Cli.RunAsync("forget-keys", "--data", thief.Path);
        Assert.Contains("cookie keys 1, staff authenticators 1", asked.Output);
        Assert.Contains("do not open them", (await Cli.RunAsync("doctor", "--data", thief.Path)).Output);

        Assert.Contains("deleted", (await Cli.RunAsync("forget-keys", "--confirm", "--data", thief.Path)).Output);

        await using var copy = await TestApplication.StartAsync(settings: settings);
        Assert.ThrowsAny<CryptographicException>(() => copy.Services.GetDataProtector("test").Unprotect(cookie));
        await using var db = copy.OpenDb();
        Assert.False(db.Users.Single().TwoFactorEnabled);
    }
}
