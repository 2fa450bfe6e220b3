using BenchmarkDotNet.Attributes;
using PbPortal.Counting;

namespace PbPortal.Benchmarks;

/// <summary>Warm counts of merged ballots, each with its transcript, beside one plain pass over the ballots.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class CountingBenchmarks
{
    private readonly Contest lodz = RealElections.Read(RealElections.Lodz);
    private readonly Contest bemowo = RealElections.Read(RealElections.Bemowo);
    private readonly Contest budapest = RealElections.Read(RealElections.Budapest);
    private readonly Transcript lodzByMtc;

    // Łódź's ballots as its file has them: not merged, not sorted.
    private readonly int[] starts;
    private readonly Mark[] marks;

    public CountingBenchmarks()
    {
        lodzByMtc = Counter.Count(lodz);
        var places = lodz.Projects.Index().ToDictionary(project => project.Item.Id, project => project.Index);
        var rows = File.ReadLines(RealElections.Lodz)
            .SkipWhile(line => line != "VOTES")
            .Skip(1)
            .Select(line => line.Split(';'))
            .ToList();
        var vote = Array.IndexOf(rows[0], "vote");
        List<int> allStarts = [0];
        List<Mark> allMarks = [];
        foreach (var row in rows.Skip(1))
        {
            allMarks.AddRange(row[vote].Split(',').Select(id => new Mark(places[id], 1)));
            allStarts.Add(allMarks.Count);
        }

        starts = [.. allStarts];
        marks = [.. allMarks];
    }

    [Benchmark(Baseline = true)]
    public long[] PlainPass()
    {
        var totals = new long[lodz.Projects.Count];
        for (var ballot = 0; ballot < starts.Length - 1; ballot++)
        {
            foreach (var mark in marks.AsSpan(starts[ballot]..starts[ballot + 1]))
            {
                totals[mark.Project] += mark.Points;
            }
        }

        return totals;
    }

    [Benchmark]
    public Transcript MtcLodz() => Counter.Count(lodz);

    [Benchmark]
    public Transcript EwtLodz() => Counter.Count(lodz, new(Rule.Ewt));

    [Benchmark]
    public Transcript EwtcLodz() => Counter.Count(lodz, new(Rule.Ewtc));

    [Benchmark]
    public Transcript MesLodz() => Counter.Count(lodz, new(Rule.Mes));

    [Benchmark]
    public Transcript MesBemowo() => Counter.Count(bemowo, new(Rule.Mes));

    [Benchmark]
    public Transcript MesBudapest() => Counter.Count(budapest, new(Rule.Mes));

    [Benchmark]
    public BallotBox MergeLodz()
    {
        var builder = new BallotBoxBuilder(lodz.Projects.Count);
        for (var ballot = 0; ballot < starts.Length - 1; ballot++)
        {
            builder.Add(marks.AsSpan(starts[ballot]..starts[ballot + 1]));
        }

        return builder.Build();
    }

    [Benchmark]
    public Analysis AnalyseLodz() => Counter.Analyse(lodz, lodzByMtc);

    [Benchmark]
    public IReadOnlyList<EjrViolation> EjrPlusLodz() =>
        Proportionality.CheckEjrPlus(lodz, lodzByMtc.Funded, lodzByMtc.Options);
}
