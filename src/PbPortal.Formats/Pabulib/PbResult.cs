using System.Diagnostics.CodeAnalysis;

namespace PbPortal.Formats.Pabulib;

/// <summary>A file, or the first problem that stopped it from being read.</summary>
internal sealed record PbResult(PbFile? File, PbNote? Problem)
{
    [MemberNotNullWhen(true, nameof(File))]
    [MemberNotNullWhen(false, nameof(Problem))]
    public bool Succeeded => File is not null;
}
