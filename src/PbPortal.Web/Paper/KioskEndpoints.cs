using Microsoft.AspNetCore.Http.HttpResults;
using PbPortal.Elections;
using PbPortal.Elections.Access;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Storage;
using PbPortal.Web.Account;
using PbPortal.Web.Citizens;
using PbPortal.Web.Requests;
using PbPortal.Web.SignIn;
using Routes = PbPortal.Elections.ElectionPaths.Routes;

namespace PbPortal.Web.Paper;

/// <summary>A browser at a polling place: a clerk unlocks it, and voters then sign in on it one by one.</summary>
internal static class KioskEndpoints
{
    public static void MapKiosk(this WebApplication app)
    {
        var kiosk = app.MapGroup(Routes.Kiosk).ExcludeFromDescription();
        kiosk.MapGet("", HomeAsync);
        kiosk.MapPost("", SignInAsync);
        kiosk.MapPost(Routes.UnderKiosk.Unlock, UnlockAsync).RequireAuthorization();
        kiosk.MapPost(Routes.UnderKiosk.Lock, LockAsync);
    }

    private static async Task<IResult> HomeAsync(
        HttpContext http,
        string slug,
        ElectionCatalog catalog,
        KioskDevice device,
        VoterSessions voters
    )
    {
        if (await FindWithPollingPlacesAsync(catalog, slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        // A link to this page must not wipe the receipt code from a voter's own phone.
        var isUnlocked = await device.IsUnlockedAsync(http, election);
        var pass = voters.PassOf(http, election);
        if (isUnlocked || pass?.Channel == Channels.Kiosk)
        {
            VoterDevice.Clear(http, election);
        }

        if (isUnlocked && pass is not null)
        {
            return HomeInMainLanguage(election);
        }

        return IsStaffSignedIn(http)
            ? Page.Show(new UnlockPage { Election = election })
            : Page.Show(new KioskPage { Election = election, IsUnlocked = isUnlocked });
    }

    private static async Task<IResult> SignInAsync(
        HttpContext http,
        string slug,
        PostedForm form,
        ElectionCatalog catalog,
        KioskDevice device,
        Kiosks kiosks,
        VoterSessions voters
    )
    {
        if (await FindWithPollingPlacesAsync(catalog, slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        if (!await device.IsUnlockedAsync(http, election) || IsStaffSignedIn(http))
        {
            return TypedResults.LocalRedirect(ElectionPaths.Kiosk(slug));
        }

        VoterDevice.Clear(http, election);
        var code = form["code"];
        if (!await form.HasValidTokenAsync())
        {
            return RefuseCode(election, code, PaperText.KioskTryAgain);
        }

        if (await kiosks.SignInAsync(election, code, ClientNetwork.KeyOf(http)) is not { } pass)
        {
            return RefuseCode(election, code, PaperText.KioskWrongCode);
        }

        voters.SignIn(http, election, pass);
        return TypedResults.LocalRedirect(ElectionPaths.Vote(slug));
    }

    private static async Task<IResult> UnlockAsync(
        HttpContext http,
        string slug,
        PostedForm form,
        ElectionCatalog catalog,
        KioskDevice device,
        Kiosks kiosks,
        AccessControl access
    )
    {
        if (await FindWithPollingPlacesAsync(catalog, slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        var clerk = Actor.Of(http.User);
        await access.RequireAsync(clerk, election.Id, Permission.Poll);
        if (!await form.HasValidTokenAsync())
        {
            return RefuseUnlock(election, PostedForm.Stale);
        }

        var session = await kiosks.UnlockAsync(clerk, election.Id);
        if (!session.Succeeded)
        {
            return RefuseUnlock(election, session);
        }

        await StaffCookie.SignOutAsync(http);
        device.Unlock(http, election, clerk, session.Value);
        return HomeInMainLanguage(election);
    }

    private static async Task<IResult> LockAsync(HttpContext http, string slug, PostedForm form, KioskDevice device)
    {
        if (await form.HasValidTokenAsync())
        {
            await device.LockAsync(http);
        }

        return TypedResults.LocalRedirect(ElectionPaths.Kiosk(Uri.EscapeDataString(slug)));
    }

    /// <summary>No voter is let in while a staff member is signed in on the device.</summary>
    private static bool IsStaffSignedIn(HttpContext http) => Actor.Of(http.User) != Actor.Nobody;

    private static IResult RefuseCode(Election election, string code, string problem)
    {
        var page = new KioskPage
        {
            Election = election,
            IsUnlocked = true,
            Problem = problem,
            Code = code,
        };
        return Page.Show(page, StatusCodes.Status400BadRequest);
    }

    private static IResult RefuseUnlock(Election election, Outcome refusal) =>
        Page.Show(new UnlockPage { Election = election, Outcome = refusal }, StatusCodes.Status400BadRequest);

    /// <summary>The next voter does not get the last one's language.</summary>
    private static RedirectHttpResult HomeInMainLanguage(Election election)
    {
        var home = ElectionPaths.Kiosk(election.Slug);
        return TypedResults.LocalRedirect(CitizenCulture.WithSwitch(home, election.Languages[0]));
    }

    private static async Task<Election?> FindWithPollingPlacesAsync(ElectionCatalog catalog, string slug)
    {
        var election = await catalog.FindPublicAsync(slug);
        return election is not null && election.Admits(Channels.Paper) ? election : null;
    }
}
