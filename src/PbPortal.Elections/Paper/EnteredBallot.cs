using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Paper;

/// <summary>A sheet as its clerk entered it, and the cents that it gives. A spoiled one gives none.</summary>
public sealed record EnteredBallot(string Number, string Marks, IReadOnlyList<Share> Shares);
