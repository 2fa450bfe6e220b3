using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PbPortal.Elections;

namespace PbPortal.Web.Tests.Citizens;

public sealed partial class TranslationTests
{
    private static readonly string Source = Path.Combine(TestFiles.Root, "src");

    public static TheoryData<string> Tables =>
        [.. SourceFiles("*Text.resx").Select(file => Path.GetRelativePath(Source, file))];

    [Theory]
    [MemberData(nameof(Tables))]
    public void Every_string_is_in_every_language_with_the_same_placeholders(string table)
    {
        var english = Read(Path.Combine(Source, table));

        Assert.NotEmpty(english);
        Assert.Empty(
            Languages
                .All.Skip(1)
                .SelectMany(language =>
                    Faults(english, Read(Path.Combine(Source, Path.ChangeExtension(table, $".{language}.resx"))))
                        .Select(fault => $"{language}: {fault}")
                )
        );
    }

    [Fact]
    public void Every_resource_file_is_among_those_checked() =>
        Assert.Equal(
            SourceFiles("*.resx").Order(),
            SourceFiles("*Text.resx")
                .SelectMany(file =>
                    Languages
                        .All.Skip(1)
                        .Select(language => Path.ChangeExtension(file, $".{language}.resx"))
                        .Append(file)
                )
                .Order()
        );

    [Fact]
    public void The_check_finds_missing_blank_spare_and_mismatched_strings() =>
        Assert.Equal(
            ["A is missing", "B is missing", "C has other placeholders", "E is not in English"],
            Faults(
                new()
                {
                    ["A"] = "a",
                    ["B"] = "b",
                    ["C"] = "{0:N0} of {1}",
                    ["D"] = "{0} of {1}",
                },
                new()
                {
                    ["B"] = " ",
                    ["C"] = "{0} z {1}",
                    ["D"] = "{1}: {0}",
                    ["E"] = "e",
                }
            )
        );

    private static IEnumerable<string> Faults(Dictionary<string, string> english, Dictionary<string, string> translated)
    {
        foreach (var (key, text) in english)
        {
            if (string.IsNullOrWhiteSpace(translated.GetValueOrDefault(key)))
            {
                yield return $"{key} is missing";
            }
            else if (!Placeholders(text).SetEquals(Placeholders(translated[key])))
            {
                yield return $"{key} has other placeholders";
            }
        }

        foreach (var key in translated.Keys.Except(english.Keys))
        {
            yield return $"{key} is not in English";
        }
    }

    private static HashSet<string> Placeholders(string text)
    {
        // It throws on a stray brace, as formatting the string on a page would.
        _ = CompositeFormat.Parse(text);
        return [.. Placeholder().Matches(text).Select(match => match.Value)];
    }

    private static Dictionary<string, string> Read(string file) =>
        File.Exists(file)
            ? XDocument
                .Load(file)
                .Root!.Elements("data")
                .ToDictionary(data => (string)data.Attribute("name")!, data => (string?)data.Element("value") ?? "")
            : [];

    private static IEnumerable<string> SourceFiles(string pattern) =>
        Directory
            .EnumerateFiles(Source, pattern, SearchOption.AllDirectories)
            .Where(file =>
                !Path.GetRelativePath(Source, file)
                    .Split(Path.DirectorySeparatorChar)
                    .Any(folder => folder is "bin" or "obj")
            );

    [GeneratedRegex(@"\{\d+[^}]*\}")]
    private static partial Regex Placeholder();
}
