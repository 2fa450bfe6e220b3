using PbPortal.Elections.Access;

namespace PbPortal.Web.Admin.Shell;

/// <summary>
/// Who is on a staff page, in which election, and what she may do there, as last checked. Two of these are equal when
/// the page would look the same.
/// </summary>
public sealed record StaffContext(Actor Actor, bool IsAdministrator, bool IsOrganiser)
{
    public PageRefusal Refusal { get; init; }

    /// <summary>Null outside an election, and in one that she may not enter.</summary>
    public Election? Election { get; init; }

    public Phase Phase { get; init; }

    /// <summary>One bit for each <see cref="Permission"/> that she has in the election.</summary>
    private int PermissionBits { get; init; }

    public bool May(Permission permission) => (PermissionBits & BitOf(permission)) != 0;

    internal StaffContext With(Permission permission) =>
        this with
        {
            PermissionBits = PermissionBits | BitOf(permission),
        };

    private static int BitOf(Permission permission) => 1 << (int)permission;
}
