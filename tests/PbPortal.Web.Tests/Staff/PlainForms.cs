namespace PbPortal.Web.Tests.Staff;

/// <summary>Fills forms in as a browser without scripts would.</summary>
internal static class PlainForms
{
    public static Task<Landing> VisitAsync(this HttpClient client, string path) =>
        Landing.OfAsync(client.GetAsync(path));

    public static Task<Landing> SubmitAsync(
        this HttpClient client,
        Landing page,
        string action,
        params (string Name, string Value)[] typed
    )
    {
        var fields = page.Hidden;
        foreach (var (name, value) in typed)
        {
            fields[name] = value;
        }

        return Landing.OfAsync(client.PostAsync(action, new FormUrlEncodedContent(fields)));
    }

    /// <summary>Pastes a staff link into the page that it leads to.</summary>
    public static async Task<Landing> OpenLinkAsync(this HttpClient client, string link) =>
        await client.SubmitAsync(await client.VisitAsync("/account/link"), "/account/link", ("link", link));

    public static async Task<Landing> GivePasswordAsync(
        this HttpClient client,
        string email,
        string password = StaffSeed.Password,
        string next = ""
    ) =>
        await client.SubmitAsync(
            await client.VisitAsync("/account/sign-in"),
            "/account/sign-in",
            ("email", email),
            ("password", password),
            ("next", next)
        );
}
