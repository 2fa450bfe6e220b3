using System.Security.Claims;

namespace PbPortal.Elections.Model;

/// <summary>
/// Who asks for a staff action. It carries no rights: <see cref="AccessControl"/> looks them up each time.
/// </summary>
public sealed record Actor
{
    internal const string SessionClaim = "session";

    private Actor(string? staffId, Guid? sessionId, bool isSystem) =>
        (StaffId, SessionId, IsSystem) = (staffId, sessionId, isSystem);

    public string? StaffId { get; }

    public bool IsSystem { get; }

    /// <summary>The portal itself, or the operator at the command line.</summary>
    internal static Actor System { get; } = new(null, null, true);

    internal static Actor Nobody { get; } = new(null, null, false);

    /// <summary>An actor who came through a browser may act only while this <see cref="StaffSession"/> lasts.</summary>
    internal Guid? SessionId { get; }

    internal static Actor Staff(string staffId, Guid? sessionId = null) => new(staffId, sessionId, false);

    internal static Actor Of(ClaimsPrincipal user) =>
        user.FindFirstValue(ClaimTypes.NameIdentifier) is { } id
        && Guid.TryParse(user.FindFirstValue(SessionClaim), out var session)
            ? Staff(id, session)
            : Nobody;
}
