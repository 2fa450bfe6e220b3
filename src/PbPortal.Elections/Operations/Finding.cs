using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Operations;

/// <summary>One line of a <see cref="Checkup"/>. <paramref name="Advice"/> says what to do, if anything.</summary>
internal sealed record Finding(string Topic, CheckLevel Level, string Text, string? Advice)
{
    public static Finding Good(string topic, string text) => new(topic, CheckLevel.Good, text, Advice: null);

    public static Finding Warning(string topic, string text, string advice) =>
        new(topic, CheckLevel.Warns, text, advice);

    public static Finding Fault(string topic, string text, string advice) =>
        new(topic, CheckLevel.Blocks, text, advice);
}
