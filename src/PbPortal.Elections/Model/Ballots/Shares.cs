using System.Buffers.Binary;

namespace PbPortal.Elections.Model;

/// <summary>
/// The stored form of a ballot: for each project in order of id, the id in four bytes, big-endian, and the cents in
/// one.
/// </summary>
internal static class Shares
{
    /// <summary>The cents in a coin, which is also the most projects that a ballot can name.</summary>
    public const int Coin = 100;

    private const int Width = 5;

    public static byte[] Pack(IReadOnlyCollection<Share> shares)
    {
        var packed = new byte[shares.Count * Width];
        var at = 0;
        foreach (var share in shares.OrderBy(share => share.ProjectId))
        {
            BinaryPrimitives.WriteInt32BigEndian(packed.AsSpan(at), share.ProjectId);
            packed[at + 4] = checked((byte)share.Cents);
            at += Width;
        }

        return packed;
    }

    public static Share[] Unpack(ReadOnlySpan<byte> packed)
    {
        var shares = new Share[packed.Length / Width];
        for (var i = 0; i < shares.Length; i++)
        {
            shares[i] = new Share(BinaryPrimitives.ReadInt32BigEndian(packed[(i * Width)..]), packed[(i * Width) + 4]);
        }

        return shares;
    }
}
