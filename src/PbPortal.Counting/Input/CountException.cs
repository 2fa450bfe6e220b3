namespace PbPortal.Counting;

/// <summary>The input cannot be counted. The message names the cause, in words fit to show to a user.</summary>
public sealed class CountException(string message) : Exception(message)
{
    internal static CountException Because(FormattableString cause) => new(FormattableString.Invariant(cause));
}
