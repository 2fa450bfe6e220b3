namespace PbPortal.Web.Commands.Research.Simulation;

/// <summary>A round part of a city.</summary>
/// <param name="Centre">Its middle.</param>
/// <param name="Radius">Its size.</param>
/// <param name="Chance">How likely a voter or a project is to be in it.</param>
/// <param name="MeanCost">Of its projects, in currency units.</param>
/// <param name="CostDeviation">The standard deviation of those costs.</param>
/// <param name="Watched">Whether the experiment reports the share of the budget that is spent here.</param>
internal sealed record Quarter(
    Place Centre,
    double Radius,
    double Chance,
    double MeanCost,
    double CostDeviation,
    bool Watched
);
