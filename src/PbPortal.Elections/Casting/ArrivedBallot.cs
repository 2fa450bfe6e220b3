namespace PbPortal.Elections.Casting;

/// <summary>A ballot and the moment at which it reached the portal, by which the deadline is judged.</summary>
internal sealed record ArrivedBallot(CastRequest Request, DateTimeOffset At);
