namespace PbPortal.Web.Admin.Voters;

/// <summary>What differs from one letter to the next.</summary>
public sealed record CodeLetter(
    string Code,
    string QrImage,
    string? Serial,
    string? Name,
    string? District,
    string? Language
);
