using System.Reflection;
using PbPortal.Elections.Access;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Admin.Shell;

/// <summary>Decides whether a page is shown. The actions on it check again for themselves.</summary>
internal sealed class AdminGate(AccessControl access, ElectionDirectory directory, TimeProvider clock)
{
    public async Task<StaffContext> EnterAsync(Actor actor, Type page, string? slug)
    {
        var isAdministrator = await access.IsAdministratorAsync(actor);
        var isOrganiser = await access.IsOrganiserAnywhereAsync(actor);
        var context = new StaffContext(actor, isAdministrator, isOrganiser);
        if (!isOrganiser && await access.OwesSecondFactorAsync(actor))
        {
            return context with { Refusal = PageRefusal.SecondFactorOwed };
        }

        if (page.IsAssignableTo(typeof(ElectionPage)))
        {
            return await EnterElectionAsync(context, page, slug ?? "");
        }

        if (await MayOpenPortalPageAsync(context, page))
        {
            return context;
        }

        return context with
        {
            Refusal = PageRefusal.Denied,
        };
    }

    private async Task<bool> MayOpenPortalPageAsync(StaffContext context, Type page)
    {
        if (!await access.IsStaffAsync(context.Actor))
        {
            return false;
        }

        if (page.IsDefined(typeof(RequiresAdministratorAttribute)) && !context.IsAdministrator)
        {
            return false;
        }

        if (page.IsDefined(typeof(RequiresOrganiserAttribute)) && !context.IsOrganiser)
        {
            return false;
        }

        return true;
    }

    private async Task<StaffContext> EnterElectionAsync(StaffContext context, Type page, string slug)
    {
        Election? election;
        try
        {
            election = await directory.FindAsync(context.Actor, slug);
        }
        catch (AccessDeniedException)
        {
            return context with { Refusal = PageRefusal.Denied };
        }

        if (election is null)
        {
            return context with { Refusal = PageRefusal.NotFound };
        }

        foreach (var permission in Enum.GetValues<Permission>())
        {
            if (context.IsAdministrator || await access.MayAsync(context.Actor, election.Id, permission))
            {
                context = context.With(permission);
            }
        }

        var required = page.GetCustomAttribute<RequiresPermissionAttribute>();
        var admitted = required is not null && context.May(required.Permission);
        return context with
        {
            Election = election,
            Phase = election.PhaseAt(clock.GetUtcNow()),
            Refusal = admitted ? PageRefusal.None : PageRefusal.Denied,
        };
    }
}
