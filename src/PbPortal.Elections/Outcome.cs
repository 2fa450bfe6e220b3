namespace PbPortal.Elections;

/// <summary>
/// What came of an action that a person may get wrong: done, or refused with every reason in plain words.
/// </summary>
public class Outcome
{
    private protected Outcome(IReadOnlyList<string> problems) => Problems = problems;

    public static Outcome Done { get; } = new([]);

    public IReadOnlyList<string> Problems { get; }

    public bool Succeeded => Problems.Count == 0;

    public static Outcome Refused(string problem) => new([problem]);

    /// <summary>Done if there are no problems, refused otherwise.</summary>
    public static Outcome From(IEnumerable<string> problems) => new([.. problems]);

    public static Outcome<T> Of<T>(T value) => new(value, []);

    public static Outcome<T> Refused<T>(string problem) => new(default, [problem]);

    /// <summary>The same outcome, carrying a value if it succeeded.</summary>
    public Outcome<T> With<T>(T? value) => new(value, Problems);
}

/// <summary>An outcome that has a value when it succeeded.</summary>
public sealed class Outcome<T> : Outcome
{
    private readonly T? _value;

    internal Outcome(T? value, IReadOnlyList<string> problems)
        : base(problems) => _value = value;

    public T Value =>
        Succeeded ? _value! : throw new InvalidOperationException("Refused: " + string.Join(" ", Problems));
}
