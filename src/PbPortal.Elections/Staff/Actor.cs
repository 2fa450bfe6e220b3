using System.Security.Claims;

namespace PbPortal.Elections.Staff;

/// <summary>Who asks for a staff action. It carries no rights: <see cref="Access"/> looks them up each time.</summary>
public sealed record Actor
{
    private Actor(string? staffId, bool isSystem) => (StaffId, IsSystem) = (staffId, isSystem);

    public string? StaffId { get; }

    public bool IsSystem { get; }

    /// <summary>The portal itself, or the operator at the command line.</summary>
    internal static Actor System { get; } = new(null, true);

    internal static Actor Nobody { get; } = new(null, false);

    internal static Actor Staff(string staffId) => new(staffId, false);

    internal static Actor Of(ClaimsPrincipal user) => new(user.FindFirstValue(ClaimTypes.NameIdentifier), false);
}
