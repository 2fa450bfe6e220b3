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
    public static Task InParallelAsync<T>(IEnumerable<T> people, int atOnce, Func<T, Task> action)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = atOnce };
        return Parallel.ForEachAsync(people, options, async (person, _) => await action(person));
    }
}
