using Microsoft.EntityFrameworkCore;

namespace PbPortal.Elections.Casting;

internal sealed record ArrivedBallot(CastRequest Request, DateTimeOffset At);
