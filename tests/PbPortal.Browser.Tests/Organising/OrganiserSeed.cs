namespace PbPortal.Browser.Tests.Organising;

internal static class OrganiserSeed
{
    /// <summary>The usual test election in this state, and someone who organises it.</summary>
    public static async Task<(Election Election, Actor Organiser)> AddOrganisedElectionAsync(
        this TestPortal portal,
        string slug,
        ElectionState state,
        Action<Election>? adjust = null
    )
    {
        var election = await portal.AddElectionAsync(slug, election =>
        {
            election.State = state;
            adjust?.Invoke(election);
        });
        return (election, await portal.AddStaffAsync(election));
    }
}
