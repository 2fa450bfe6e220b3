namespace PbPortal.Formats.Pabulib;

/// <summary>A problem or warning about a line of a file, or with line 0 about the whole file.</summary>
internal sealed record PbNote(int Line, string Message)
{
    public override string ToString() => Line > 0 ? $"Line {Line}: {Message}" : Message;
}
