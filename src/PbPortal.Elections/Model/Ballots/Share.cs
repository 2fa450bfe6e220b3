namespace PbPortal.Elections.Model;

/// <summary>The cents of her coin that a voter gives to one project. A tick is stored as one cent.</summary>
public readonly record struct Share(ProjectId ProjectId, int Cents);
