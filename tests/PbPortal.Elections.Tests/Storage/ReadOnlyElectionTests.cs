using System.Collections;
using System.Reflection;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Storage;

public sealed class ReadOnlyElectionTests
{
    [Fact]
    public async Task Nothing_that_the_catalog_shares_can_be_changed()
    {
        await using var app = await TestApplication.StartAsync();
        var added = await app.AddElectionAsync(adjust: election =>
            election.Changes.Add(new PublicChange { Reason = "A typo" })
        );
        var election = await app.ReloadAsync(added);
        var town = await app.Get<ElectionCatalog>().TownAsync();
        object[] shared = [election, election.Budgets[2], election.Budgets[2].Projects[1], election.Changes[0], town];

        var kinds = typeof(SharedEntity).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(SharedEntity)));
        Assert.Equal(kinds.ToHashSet(), shared.Select(entity => entity.GetType()).ToHashSet());
        foreach (var entity in shared)
        {
            Assert.All(entity.GetType().GetProperties(), property => AssertReadOnly(entity, property));
        }

        Assert.Throws<InvalidOperationException>(() => election.Budgets.AddRange([]));
        Assert.Throws<InvalidOperationException>(() => election.Budgets.RemoveAll(_ => true));
        Assert.Throws<InvalidOperationException>(() => election.Budgets.Sort((_, _) => 0));
    }

    [Fact]
    public async Task An_edit_gives_later_readers_a_new_copy_and_leaves_the_shared_one_as_it_was()
    {
        await using var app = await TestApplication.StartAsync();
        var before = await app.ReloadAsync(await app.AddElectionAsync());

        await app.Get<ElectionEditor>()
            .ApplyAsync(Actor.System, before.Id, "Renamed", change =>
            {
                change.Election.Title = "New title";
                return Outcome.Done;
            });

        var after = await app.Get<ElectionCatalog>().GetAsync(before.Id);
        Assert.Equal(("Test budget", "New title"), (before.Title.Main, after!.Title.Main));
    }

    private static void AssertReadOnly(object entity, PropertyInfo property)
    {
        var value = property.GetValue(entity);
        if (property.CanWrite)
        {
            var failure = Assert.Throws<TargetInvocationException>(() => property.SetValue(entity, value));
            Assert.IsType<InvalidOperationException>(failure.InnerException);
        }

        if (value is IList list)
        {
            Assert.NotNull(Record.Exception(list.Clear));
        }

        if (value is IList { Count: > 0 } filled)
        {
            var first = filled[0];
            Assert.NotNull(Record.Exception(() => filled[0] = first));
            Assert.NotNull(Record.Exception(() => filled.Add(first)));
            Assert.NotNull(Record.Exception(() => filled.RemoveAt(0)));
        }
    }
}
