using PbPortal.Elections.Casting;

namespace PbPortal.Web.Voting.Reviewing;

/// <summary>
/// What the cast form carries besides the shares. It is a class so that printing it cannot show the code.
/// </summary>
public sealed class CastTicket
{
    internal CastTicket(ReceiptCode code, int revision) => (Code, Revision) = (code, revision);

    internal ReceiptCode Code { get; }

    internal int Revision { get; }
}
