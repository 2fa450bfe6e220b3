namespace PbPortal.Formats.Record;

/// <summary>Something is wrong with a record. The message says what, in words for the person who checks it.</summary>
internal sealed class RecordException(string message) : Exception(message)
{
    /// <param name="holds">What must be true of the record.</param>
    /// <param name="otherwise">The message, in one or more pieces. Its numbers read the same in every locale.</param>
    public static void Require(bool holds, params FormattableString[] otherwise)
    {
        if (!holds)
        {
            throw new RecordException(string.Concat(otherwise.Select(FormattableString.Invariant)));
        }
    }
}
