using System.Text.Json;
using PbPortal.Counting.Tests.Exact;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Counting.Tests.Properties;

/// <summary>The second implementation is itself held to the worked examples.</summary>
public sealed class ExactCountTests
{
    [Fact]
    public void It_funds_what_every_worked_example_expects()
    {
        var expected = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, string[]>>>(
            File.ReadAllText(Path.Combine(TestFiles.Examples, "expected.json"))
        )!;

        Assert.Equal(Directory.GetFiles(TestFiles.Examples, "*.pb").Length, expected.Count);
        Assert.All(expected, example =>
        {
            var contest = Read(example.Key);
            Assert.All(example.Value, rule =>
                Assert.Equal(
                    rule.Value,
                    ExactCount.Run(contest.ToPlain(), rule.Key).Funded.Select(p => contest.Projects[p].Id)
                )
            );
        });
    }

    private static Contest Read(string name) =>
        PbReader.ReadFile(Path.Combine(TestFiles.Examples, name)).File!.ToContest();
}
