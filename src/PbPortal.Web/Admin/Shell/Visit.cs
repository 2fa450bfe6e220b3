using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;

namespace PbPortal.Web.Admin.Shell;

public enum Refusal
{
    None,
    Denied,
    NotFound,
}

/// <summary>
/// What a staff member may see on one page, as last checked. Two visits are equal when the page would look the same.
/// </summary>
public sealed record Visit(Actor Actor, bool IsAdministrator, bool IsOrganiser)
{
    public Refusal Refusal { get; init; }

    /// <summary>Null outside an election, and in one that she may not enter.</summary>
    public Election? Election { get; init; }

    public Phase Phase { get; init; }

    /// <summary>One bit for each <see cref="Permission"/> that she has in the election.</summary>
    private int Permissions { get; init; }

    public bool May(Permission permission) => (Permissions & (1 << (int)permission)) != 0;

    internal Visit With(Permission permission) => this with { Permissions = Permissions | (1 << (int)permission) };
}
