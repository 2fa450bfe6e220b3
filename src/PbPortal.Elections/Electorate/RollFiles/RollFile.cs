using System.Security.Cryptography;
using System.Text;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Elections.Electorate;

internal sealed record RollFile(IReadOnlyList<VoterRow> Rows, RollFileKind Kind)
{
    /// <summary>The same for any file that lists the same people in the same order.</summary>
    public string Hash()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var row in Rows)
        {
            hash.AppendData(Encoding.UTF8.GetBytes($"{row.ResidentId}\t{row.Email}\n"));
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }
}
