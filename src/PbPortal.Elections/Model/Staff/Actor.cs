using System.Security.Claims;

namespace PbPortal.Elections.Model;

/// <summary>
/// Who asks for a staff action. It carries no rights: <c>AccessControl</c> looks them up each time.
/// </summary>
public sealed record Actor
{
    internal const string SessionClaim = "session";

    private Actor(string? staffId, Guid? sessionId, bool isSystem)
    {
        StaffId = staffId;
        SessionId = sessionId;
        IsSystem = isSystem;
    }

    public string? StaffId { get; }

    public bool IsSystem { get; }

    /// <summary>The portal itself, or the operator at the command line.</summary>
    internal static Actor System { get; } = new(staffId: null, sessionId: null, isSystem: true);

    internal static Actor Nobody { get; } = new(staffId: null, sessionId: null, isSystem: false);

    /// <summary>An actor who came through a browser may act only while this <see cref="StaffSession"/> lasts.</summary>
    internal Guid? SessionId { get; }

    internal static Actor Staff(string staffId, Guid? sessionId = null) => new(staffId, sessionId, isSystem: false);

    internal static Actor Of(ClaimsPrincipal user)
    {
        var staffId = user.FindFirstValue(ClaimTypes.NameIdentifier);
        if (staffId is null)
        {
            return Nobody;
        }

        var hasSession = Guid.TryParse(user.FindFirstValue(SessionClaim), out var sessionId);
        return hasSession ? Staff(staffId, sessionId) : Nobody;
    }
}
