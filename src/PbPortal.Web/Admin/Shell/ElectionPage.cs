using Microsoft.AspNetCore.Components;
using PbPortal.Elections;
using PbPortal.Elections.Access;

namespace PbPortal.Web.Admin.Shell;

/// <summary>
/// A page under <see cref="AdminPaths.OverviewRoute"/>, which states its <see cref="RequiresPermissionAttribute"/>, or
/// a part of such a page.
/// </summary>
public abstract class ElectionPage : StaffPage
{
    /// <summary>From the address, so it is empty in a part of a page.</summary>
    [Parameter]
    public string Slug { get; set; } = "";

    /// <summary>Shared with other readers: never change it.</summary>
    protected Election Election => StaffContext.Election!;

    protected bool IsDraft => Election.State == ElectionState.Draft;

    protected bool May(Permission permission) => StaffContext.May(permission);
}
