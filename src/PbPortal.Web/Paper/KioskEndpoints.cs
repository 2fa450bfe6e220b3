using Microsoft.AspNetCore.Http.HttpResults;
using PbPortal.Elections;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Web.Account;
using PbPortal.Web.Citizens;
using PbPortal.Web.Requests;
using PbPortal.Web.SignIn;
using PbPortal.Web.Voting;

namespace PbPortal.Web.Paper;

internal static class KioskEndpoints
{
    public static void MapKiosk(this WebApplication app)
    {
        var kiosk = app.MapGroup("/e/{slug}/kiosk").ExcludeFromDescription();
        kiosk.MapGet("", HomeAsync);
        kiosk.MapPost("", SignInAsync);
        kiosk.MapPost("/unlock", UnlockAsync).RequireAuthorization();
        kiosk.MapPost("/lock", LockAsync);
    }

    private static async Task<IResult> HomeAsync(
        HttpContext http,
        string slug,
        ElectionCatalog catalog,
        KioskDevice device,
        VoterSessions voters
    )
    {
        if (await FindAsync(catalog, slug) is not { } election)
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
            return InMainLanguage(election);
        }

        // No voter is let in while a staff member is signed in on the device.
        return Actor.Of(http.User) != Actor.Nobody
            ? Page.Show<UnlockPage>(new { Election = election })
            : Page.Show<KioskPage>(new { Election = election, IsUnlocked = isUnlocked });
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
        if (await FindAsync(catalog, slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        if (!await device.IsUnlockedAsync(http, election) || Actor.Of(http.User) != Actor.Nobody)
        {
            return TypedResults.LocalRedirect(KioskDevice.HomeOf(slug));
        }

        VoterDevice.Clear(http, election);
        var hasValidToken = await form.HasValidTokenAsync();
        if (
            hasValidToken
            && await kiosks.SignInAsync(election, form["code"], $"{http.Connection.RemoteIpAddress}") is { } pass
        )
        {
            voters.SignIn(http, election, pass);
            return TypedResults.LocalRedirect($"/e/{slug}/vote");
        }

        var problem = hasValidToken ? PaperText.KioskWrongCode : PaperText.KioskTryAgain;
        return Page.Show<KioskPage>(
            new
            {
                Election = election,
                IsUnlocked = true,
                Problem = problem,
                Code = form["code"],
            },
            StatusCodes.Status400BadRequest
        );
    }

    private static async Task<IResult> UnlockAsync(
        HttpContext http,
        string slug,
        PostedForm form,
        ElectionCatalog catalog,
        KioskDevice device,
        Kiosks kiosks,
        Access access
    )
    {
        if (await FindAsync(catalog, slug) is not { } election)
        {
            return TypedResults.NotFound();
        }

        var clerk = Actor.Of(http.User);
        await access.RequireAsync(clerk, election.Id, Permission.Poll);
        var unlocked = await form.HasValidTokenAsync()
            ? await kiosks.UnlockAsync(clerk, election.Id)
            : PostedForm.Stale.With(Guid.Empty);
        if (!unlocked.Succeeded)
        {
            return Page.Show<UnlockPage>(
                new { Election = election, Outcome = (Outcome)unlocked },
                StatusCodes.Status400BadRequest
            );
        }

        await StaffCookie.SignOutAsync(http);
        device.Unlock(http, election, clerk, unlocked.Value);
        return InMainLanguage(election);
    }

    private static async Task<IResult> LockAsync(HttpContext http, string slug, PostedForm form, KioskDevice device)
    {
        if (await form.HasValidTokenAsync())
        {
            await device.LockAsync(http);
        }

        return TypedResults.LocalRedirect(KioskDevice.HomeOf(Uri.EscapeDataString(slug)));
    }

    /// <summary>The next voter does not get the last one's language.</summary>
    private static RedirectHttpResult InMainLanguage(Election election) =>
        TypedResults.LocalRedirect(
            $"{KioskDevice.HomeOf(election.Slug)}?{CitizenCulture.Switch}={election.Languages[0]}"
        );

    private static async Task<Election?> FindAsync(ElectionCatalog catalog, string slug) =>
        await catalog.FindAsync(slug) is { } election && election.Admits(Channels.Paper) ? election : null;
}
