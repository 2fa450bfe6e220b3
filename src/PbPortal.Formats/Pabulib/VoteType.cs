namespace PbPortal.Formats.Pabulib;

internal enum VoteType
{
    Approval,
    ChooseOne,
    Ordinal,
    Cumulative,
    Scoring,
}
