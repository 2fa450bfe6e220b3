namespace PbPortal.Web.Admin.Importing;

/// <summary>One possible answer to a <see cref="SheetQuestion"/>: what the browser sends, and what it shows.</summary>
public sealed record SheetAnswer(string Value, string Text);
