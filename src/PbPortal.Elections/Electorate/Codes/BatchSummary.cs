using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using Issued = PbPortal.Elections.Outcome<System.Collections.Generic.IReadOnlyList<PbPortal.Elections.Electorate.IssuedCode>>;

namespace PbPortal.Elections.Electorate;

internal sealed record BatchSummary(CodeBatch Batch, int Voters, int Working);
