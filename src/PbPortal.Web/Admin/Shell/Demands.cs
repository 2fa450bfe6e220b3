using PbPortal.Elections.Staff;

namespace PbPortal.Web.Admin.Shell;

/// <summary>
/// What an <see cref="ElectionPage"/> needs in its election. A page that states nothing admits nobody.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class DemandsAttribute(Permission permission) : Attribute
{
    public Permission Permission => permission;
}

/// <summary>A page outside any election that only administrators may open.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ForAdministratorsAttribute : Attribute;

/// <summary>A page outside any election that administrators and the organisers of any election may open.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ForOrganisersAttribute : Attribute;
