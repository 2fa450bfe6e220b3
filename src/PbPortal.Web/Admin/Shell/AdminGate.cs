using System.Reflection;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;

namespace PbPortal.Web.Admin.Shell;

/// <summary>Decides whether a page is shown. The actions on it check again for themselves.</summary>
internal sealed class AdminGate(Access access, ElectionDirectory directory, TimeProvider clock)
{
    public async Task<Visit> EnterAsync(Actor actor, Type page, string? slug)
    {
        var visit = new Visit(
            actor,
            await access.IsAdministratorAsync(actor),
            await access.IsOrganiserAnywhereAsync(actor)
        );
        if (page.IsAssignableTo(typeof(ElectionPage)))
        {
            return await EnterElectionAsync(visit, page.GetCustomAttribute<DemandsAttribute>(), slug ?? "");
        }

        var denied =
            !await access.IsStaffAsync(actor)
            || (page.IsDefined(typeof(ForAdministratorsAttribute)) && !visit.IsAdministrator)
            || (page.IsDefined(typeof(ForOrganisersAttribute)) && !visit.IsOrganiser);
        return denied ? visit with { Refusal = Refusal.Denied } : visit;
    }

    private async Task<Visit> EnterElectionAsync(Visit visit, DemandsAttribute? demand, string slug)
    {
        Election? election;
        try
        {
            election = await directory.FindAsync(visit.Actor, slug);
        }
        catch (AccessDeniedException)
        {
            return visit with { Refusal = Refusal.Denied };
        }

        if (election is null)
        {
            return visit with { Refusal = Refusal.NotFound };
        }

        foreach (var permission in Enum.GetValues<Permission>())
        {
            if (visit.IsAdministrator || await access.MayAsync(visit.Actor, election.Id, permission))
            {
                visit = visit.With(permission);
            }
        }

        var admitted = demand is not null && visit.May(demand.Permission);
        return visit with
        {
            Election = election,
            Phase = election.PhaseAt(clock.GetUtcNow()),
            Refusal = admitted ? Refusal.None : Refusal.Denied,
        };
    }
}
