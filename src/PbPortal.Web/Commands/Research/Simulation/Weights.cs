namespace PbPortal.Web.Commands.Research.Simulation;

/// <summary>How a simulated voter splits her coin among the projects nearest to her.</summary>
internal enum Weights
{
    /// <summary>In inverse proportion to distance, as the paper's text says.</summary>
    Inverse,

    /// <summary>In proportion to distance, as the paper's formula says.</summary>
    Distance,

    /// <summary>Equally, like an approval ballot.</summary>
    Equal,
}
