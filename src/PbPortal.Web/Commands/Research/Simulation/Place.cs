namespace PbPortal.Web.Commands.Research.Simulation;

/// <summary>
/// Where a voter lives or a project would be built. Every city lies within 0.5 of the origin on both axes.
/// </summary>
internal readonly struct Place(double x, double y)
{
    public readonly double X = x;
    public readonly double Y = y;

    public double SquaredDistanceTo(Place other) => ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y));
}
