using System.Text.Json;
using PbPortal.Counting;

namespace PbPortal.Elections.Results;

public sealed record Flow(int Winner, long Amount);
