namespace PbPortal.Elections.Access;

/// <summary>Thrown by every staff action that its actor may not take. The web host answers it with 403.</summary>
internal sealed class AccessDeniedException() : Exception("You do not have the role that this needs.");
