namespace PbPortal.Elections.Erasure;

/// <summary>What erasing would take, in an election and its rehearsals together.</summary>
/// <param name="Voters">All voters, the struck ones too.</param>
/// <param name="Names">Those with a name.</param>
/// <param name="Addresses">Those with an email address.</param>
/// <param name="Codes">Those with an access code.</param>
/// <param name="UnsentMail">Mail to voters that waits or has failed.</param>
/// <param name="IsMailingUnfinished">A mailing has more voters to reach than that.</param>
/// <param name="IsAnyVoterKnown">Some detail of a voter is stored, of whatever kind.</param>
internal sealed record ErasureEffect(
    int Voters,
    int Names,
    int Addresses,
    int Codes,
    int UnsentMail,
    bool IsMailingUnfinished,
    bool IsAnyVoterKnown
);
