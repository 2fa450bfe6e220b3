namespace PbPortal.Web.Admin.Shell;

/// <summary>A page outside any election that administrators and the organisers of any election may open.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class RequiresOrganiserAttribute : Attribute;
