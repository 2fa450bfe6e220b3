using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;
using PbPortal.Elections.Access;
using PbPortal.Elections.Storage;

namespace PbPortal.Web.Account;

/// <summary>
/// Signs an open page out soon after its session ends. Its actions are refused from the first moment.
/// </summary>
internal sealed class StaffSessionRevalidator(ILoggerFactory logs, AccessControl access)
    : RevalidatingServerAuthenticationStateProvider(logs)
{
    protected override TimeSpan RevalidationInterval => TimeSpan.FromSeconds(5);

    protected override async Task<bool> ValidateAuthenticationStateAsync(
        AuthenticationState authenticationState,
        CancellationToken cancellationToken
    )
    {
        try
        {
            return await access.IsSignedInAsync(Actor.Of(authenticationState.User));
        }
        catch (Exception failure) when (DatabaseFaults.IsOutage(failure))
        {
            // Nothing can be done without the database, so she may keep her page until it is back.
            return true;
        }
    }
}
