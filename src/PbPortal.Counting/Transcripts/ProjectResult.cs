namespace PbPortal.Counting;

/// <summary>One project in a <see cref="Transcript"/>. Money is in hundredths.</summary>
public sealed record ProjectResult
{
    /// <summary>The id that it had in the contest.</summary>
    public required string Id { get; init; }

    /// <summary>What it costs.</summary>
    public required long Cost { get; init; }

    /// <summary>The label that it shares with its rivals, if any.</summary>
    public string? RivalGroup { get; init; }

    /// <summary>The number of ballots that give it points.</summary>
    public required int Supporters { get; init; }

    /// <summary>The sum of its points, which <see cref="Rule.Wm"/> ranks by.</summary>
    public required long Points { get; init; }

    /// <summary>What became of it.</summary>
    public required Fate Fate { get; init; }

    /// <summary>
    /// The round that settled its fate: in which it or its rival was funded, or it was eliminated or passed over.
    /// Null if it was struck, or still running at the end.
    /// </summary>
    public int? Round { get; init; }

    /// <summary>Its support once the free projects had left.</summary>
    public required double FirstSupport { get; init; }

    /// <summary>
    /// Its support just before it stopped running, or at the end of the main phase if it was running then.
    /// </summary>
    public required double LastSupport { get; init; }

    /// <summary>Its reach at the same moment as <see cref="LastSupport"/>.</summary>
    public required double LastReach { get; init; }
}
