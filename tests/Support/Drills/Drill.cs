namespace PbPortal.Tests;

/// <summary>What every drill needs. Drills run both as tests and as a program, so they fail by throwing.</summary>
internal static class Drill
{
    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }

    /// <summary>Has so many people at a time do something, until all have.</summary>
    public static Task CrowdAsync<T>(IEnumerable<T> people, int atOnce, Func<T, Task> action) =>
        Parallel.ForEachAsync(people, new ParallelOptions { MaxDegreeOfParallelism = atOnce }, async (person, _) =>
            await action(person)
        );

    /// <summary>Asks often, so that a kill can follow the answer closely. The limit only ends a hang.</summary>
    public static async Task UntilAsync(Func<Task<bool>> condition, string what)
    {
        var giveUpAt = Environment.TickCount64 + 180_000;
        while (!await condition())
        {
            Require(Environment.TickCount64 < giveUpAt, $"Waited in vain for {what}.");
            await Task.Delay(5);
        }
    }

    /// <summary>Sends her form, and takes a broken connection for what it is to her: no answer.</summary>
    public static async Task TryCastAsync(this Citizen citizen, string url)
    {
        try
        {
            await citizen.CastAsync(url);
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException) { }
    }
}
