namespace PbPortal.Elections.Electorate;

/// <summary>An import stopped with some of its rows stored. The message gives the cause, for the organiser.</summary>
internal sealed class PartlyImportedException(string cause, Exception? inner = null) : Exception(cause, inner);
