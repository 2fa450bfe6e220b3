using PbPortal.Elections.Casting;
using PbPortal.Elections.Erasure;
using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Tests.Setup;

public sealed class TurnoutTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Each_voter_counts_once_by_day_district_and_channel_also_after_erasure(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var (election, organiser) = await app.NewAsync(ElectionState.Open, election =>
            election.OpensAt = app.Clock.GetUtcNow()
        );
        var (city, north) = (election.Budgets[0], election.Budgets[1]);
        var twice = await app.AddVoterAsync(election, "North", voter => voter.Name = "Voter one");
        var byMail = await app.AddVoterAsync(election, "NORTH", voter => voter.Email = "two@example.org");
        await app.AddVoterAsync(election, "South");
        await app.AddVoterAsync(election, "South", voter => voter.IsRemoved = true);
        await app.CastAsync(twice, north, north.Split(100));
        await app.CastManyAsync(city, 1, 100);

        // Three days, so that a day without votes lies between even when the clocks go back.
        app.Clock.Advance(TimeSpan.FromHours(72));
        await app.CastAsync(twice, city, city.Split(100));
        await app.Get<BallotIntake>()
            .CastAsync(
                new(
                    election.Id,
                    city.Id,
                    VoterPass.For(byMail, Channels.EmailRoll),
                    ReceiptCode.New(),
                    0,
                    city.Split(100)
                )
            );

        async Task CheckAsync()
        {
            var turnout = await app.Get<TurnoutBoard>().ReadAsync(organiser, election.Id);
            Assert.Equal((3, 4), (turnout.Voters, turnout.Admitted));
            Assert.Equal([2, 0, 1], [turnout.Days[0].Voters, turnout.Days[1].Voters, turnout.Days[^1].Voters]);
            Assert.Equal(
                [("NORTH", 2, 2), ("SOUTH", 0, 1), (null, 1, 1)],
                turnout.Districts.Select(d => (d.District?.ToUpperInvariant(), d.Voters, d.Admitted!.Value))
            );
            Assert.Equal([(Channels.AccessCode, 2), (Channels.EmailRoll, 1)], turnout.Channels);
            Assert.Equal((3, 1), (turnout.Budgets[city.Id], turnout.Budgets[north.Id]));
        }

        await CheckAsync();
        await using var db = app.OpenDb();
        await PersonalData.EraseVotersAsync(db, db.Voters);
        await CheckAsync();
    }
}
