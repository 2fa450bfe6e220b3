namespace PbPortal.Elections;

/// <summary>
/// A start or a command was refused for a reason that the operator can mend. The message is all that she needs to see.
/// </summary>
internal sealed class OperatorException(string message, Exception? cause = null) : Exception(message, cause);
