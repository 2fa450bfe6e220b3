using System.Text;

namespace PbPortal.Formats.Tests;

/// <summary>Spoils a file as disks, editors and slips of the hand do.</summary>
internal static class Damage
{
    private static readonly string[] Insertions =
    [
        ";",
        ",",
        "\"",
        "\"\"",
        "\n",
        "\r",
        "\0",
        "\t",
        " ",
        "-",
        ".",
        "@",
        "<",
        "e99",
        "9999999999999999999999999999999",
        "0.0000001",
        "\uFEFF",
        "\uFFFE",
        "\u0301",
        "😀",
        "\nVOTES\n",
        "\nMETA\n",
        "sep=",
        "Total",
    ];

    public static byte[] Apply(byte[] file, Random random)
    {
        var bytes = file.ToList();
        for (var wounds = random.Next(1, 4); wounds > 0 && bytes.Count > 0; wounds--)
        {
            var at = random.Next(bytes.Count);
            var length = random.Next(1, Math.Min(30, bytes.Count - at) + 1);
            switch (random.Next(6))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 3:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Insertions[random.Next(Insertions.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
