namespace PbPortal.Elections.Model;

public enum PublicChangeKind
{
    TextMended,
    DeadlineMoved,
    ProjectWithdrawn,
    ClosedEarly,
    Reopened,
}
