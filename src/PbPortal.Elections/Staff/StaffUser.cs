using Microsoft.AspNetCore.Identity;

namespace PbPortal.Elections.Staff;

internal sealed class StaffUser : IdentityUser
{
    /// <summary>May do everything, in every election.</summary>
    public bool IsAdministrator { get; set; }
}
