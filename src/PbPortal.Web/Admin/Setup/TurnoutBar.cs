namespace PbPortal.Web.Admin.Setup;

/// <summary>
/// One bar of a <see cref="TurnoutChart"/>. It is a share of <paramref name="OutOf"/>, or without that, of the longest.
/// </summary>
public sealed record TurnoutBar(string Label, int Count, int? OutOf = null);
