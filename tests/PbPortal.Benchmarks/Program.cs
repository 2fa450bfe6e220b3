using PbPortal.Benchmarks;

// With the path of a published pbportal, prints the table in docs/counting-speed.md. Other arguments go to
// BenchmarkDotNet.
if (args is ["table", var pbportal])
{
    return SpeedTable.Print(Path.GetFullPath(pbportal));
}

BenchmarkDotNet.Running.BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);
return 0;
