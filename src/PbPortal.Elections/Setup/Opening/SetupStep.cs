namespace PbPortal.Elections.Setup;

/// <summary>The parts of setting up, in the order in which an organiser meets them.</summary>
public enum SetupStep
{
    Dates,
    Projects,
    Voters,
}
