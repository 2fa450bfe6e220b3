using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>A pass, or why there is none.</summary>
internal sealed record SignInResult(VoterPass? Pass, SignInFault Fault = default)
{
    /// <summary>Where she was going when she asked for the mail.</summary>
    public string? Next { get; init; }

    public static implicit operator SignInResult(SignInFault fault) => new(null, fault);
}
