using System.Collections.Immutable;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PbPortal.Elections.Model;

/// <summary>An organiser's text in the election's main language, with any translations of it. Immutable.</summary>
public sealed class LocalText : IEquatable<LocalText>
{
    private const string MainKey = "";

    // The JSON goes to the database and the audit log, and pages encode it again.
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly ImmutableSortedDictionary<string, string> _texts;

    private LocalText(ImmutableSortedDictionary<string, string> texts) => _texts = texts;

    public static LocalText Empty { get; } =
        new(ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal));

    /// <summary>The text in the election's main language.</summary>
    public string Main => _texts.GetValueOrDefault(MainKey, "");

    /// <summary>The text for the reader of the current request.</summary>
    public string Current => In(CultureInfo.CurrentUICulture.TwoLetterISOLanguageName);

    /// <summary>The translations by two-letter language code.</summary>
    public IReadOnlyDictionary<string, string> Translations => _texts.Remove(MainKey);

    public static implicit operator LocalText(string? main) => Empty.WithMain(main);

    public string In(string language) => _texts.GetValueOrDefault(language) ?? Main;

    public LocalText WithMain(string? text) => WithTranslation(MainKey, text);

    /// <summary>
    /// Blank text removes the translation. NUL characters, which PostgreSQL cannot hold, are dropped.
    /// </summary>
    public LocalText WithTranslation(string language, string? text)
    {
        var clean = (text ?? "").Replace("\0", "", StringComparison.Ordinal).Trim();
        return new(clean.Length == 0 ? _texts.Remove(language) : _texts.SetItem(language, clean));
    }

    public bool Equals(LocalText? other) => other is not null && _texts.SequenceEqual(other._texts);

    public override bool Equals(object? obj) => Equals(obj as LocalText);

    public override int GetHashCode() => Main.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Current;

    internal static LocalText FromJson(string json) =>
        new(Empty._texts.AddRange(JsonSerializer.Deserialize<Dictionary<string, string>>(json) ?? []));

    internal string ToJson() => JsonSerializer.Serialize(_texts, Readable);
}
