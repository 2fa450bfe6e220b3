using System.Text.Json;

namespace PbPortal.Web.Tests.Recount;

/// <summary>What the recount page's verifier, run by Node.js, reports of a record.</summary>
internal sealed record SecondOpinion(
    string Verdict,
    SecondOpinion.Problem[] Problems,
    string? Fingerprint,
    SecondOpinion.Budget[] Budgets
)
{
    public string Summary => string.Join(' ', Problems.Select(problem => problem.ToString()).Prepend(Verdict));

    public static async Task<SecondOpinion[]> OfAsync(params IEnumerable<byte[]> records)
    {
        using var folder = new TempFolder();
        List<string> paths = [];
        foreach (var record in records)
        {
            paths.Add(folder.File($"{paths.Count}.zip"));
            await File.WriteAllBytesAsync(paths[^1], record);
        }

        var lines = (await ChildProcess.RunAsync(ChildProcess.Script("verify-records.js", [.. paths]))).Split('\n');
        Assert.Equal(paths.Count, lines.Length);
        return Array.ConvertAll(lines, line =>
            JsonSerializer.Deserialize<SecondOpinion>(line, JsonSerializerOptions.Web)!
        );
    }

    internal sealed record Problem(string Code, string[] Values)
    {
        public override string ToString() => $"{Code}({string.Join(", ", Values)})";
    }

    internal sealed record Budget(string Outcome, Winner[] Funded);

    internal sealed record Winner(string Id);
}
