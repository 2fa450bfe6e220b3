namespace PbPortal.Counting;

/// <summary>The names that rules and options have in commands, files and JSON. Parsing ignores letter case.</summary>
public static class OptionNames
{
    private static readonly string[] RuleNames = ["mtc", "mt", "ewtc", "ewt", "gs", "gsc", "ge", "wm", "mes", "snw"];
    private static readonly string[] RemainderNames = ["reach", "support"];
    private static readonly string[] ExcessNames = ["proportional", "equal", "egalitarian"];

    /// <summary>The rule's name, such as <c>mtc</c>.</summary>
    public static string Name(this Rule rule) => RuleNames[(int)rule];

    /// <summary>The option's name, such as <c>reach</c>.</summary>
    public static string Name(this Remainder remainder) => RemainderNames[(int)remainder];

    /// <summary>The option's name, such as <c>proportional</c>.</summary>
    public static string Name(this Excess excess) => ExcessNames[(int)excess];

    /// <summary>The rule with this name, or null.</summary>
    public static Rule? ParseRule(string? name) => Find(RuleNames, name) is { } place ? (Rule)place : null;

    /// <summary>The remainder option with this name, or null.</summary>
    public static Remainder? ParseRemainder(string? name) =>
        Find(RemainderNames, name) is { } place ? (Remainder)place : null;

    /// <summary>The excess option with this name, or null.</summary>
    public static Excess? ParseExcess(string? name) => Find(ExcessNames, name) is { } place ? (Excess)place : null;

    private static int? Find(string[] names, string? name)
    {
        var place = Array.FindIndex(names, known => known.Equals(name?.Trim(), StringComparison.OrdinalIgnoreCase));
        return place >= 0 ? place : null;
    }
}
