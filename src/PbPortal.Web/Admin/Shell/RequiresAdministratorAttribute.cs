namespace PbPortal.Web.Admin.Shell;

/// <summary>A page outside any election that only administrators may open.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class RequiresAdministratorAttribute : Attribute;
