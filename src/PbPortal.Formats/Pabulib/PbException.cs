namespace PbPortal.Formats.Pabulib;

/// <summary>Carries a problem out of the parts of <see cref="PbReader"/>. It never reaches a caller.</summary>
internal sealed class PbException(int line, string message) : Exception(message)
{
    public PbNote Problem => new(line, Message);
}
