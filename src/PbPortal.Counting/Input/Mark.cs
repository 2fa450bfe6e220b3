namespace PbPortal.Counting;

/// <summary>The points that a ballot gives to one project.</summary>
/// <param name="Project">The project's place in the project list, from 0.</param>
/// <param name="Points">
/// Only the ratios within a ballot matter, except to <see cref="Rule.Wm"/> and <see cref="Rule.Mes"/>.
/// </param>
public readonly record struct Mark(int Project, int Points);
