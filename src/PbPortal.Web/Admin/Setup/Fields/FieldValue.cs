namespace PbPortal.Web.Admin.Setup.Fields;

/// <summary>What one field of a form holds, as an <see cref="EditConflictNotice"/> shows it.</summary>
public sealed record FieldValue(string Label, string Value);
