namespace PbPortal.Web.Results;

/// <summary>What a <see cref="Bar"/> is drawn from.</summary>
public enum BarPart
{
    Solid,
    Hatched,
    Line,
}
