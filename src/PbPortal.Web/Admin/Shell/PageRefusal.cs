namespace PbPortal.Web.Admin.Shell;

/// <summary>Why a staff page is not shown.</summary>
public enum PageRefusal
{
    None,
    Denied,
    SecondFactorOwed,
    NotFound,
}
