namespace PbPortal.Elections.Model;

public enum ElectionState
{
    Draft,
    Open,
    Closed,
    Published,
}
