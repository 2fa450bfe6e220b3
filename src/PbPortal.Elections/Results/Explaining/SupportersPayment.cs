namespace PbPortal.Elections.Results;

/// <summary>What a project's supporters paid for another project, which is named by its place.</summary>
public sealed record SupportersPayment(int Winner, long Amount);
