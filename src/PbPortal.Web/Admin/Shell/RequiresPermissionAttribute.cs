using PbPortal.Elections.Access;

namespace PbPortal.Web.Admin.Shell;

/// <summary>
/// What an <see cref="ElectionPage"/> needs in its election. A page that states nothing admits nobody.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class RequiresPermissionAttribute(Permission permission) : Attribute
{
    public Permission Permission => permission;
}
