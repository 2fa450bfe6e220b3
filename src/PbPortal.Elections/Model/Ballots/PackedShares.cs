using System.Buffers.Binary;

namespace PbPortal.Elections.Model;

/// <summary>
/// The stored form of a ballot: for each project in order of id, the id in four bytes, big-endian, and the cents in
/// one.
/// </summary>
internal static class PackedShares
{
    private const int IdBytes = 4;
    private const int BytesPerShare = IdBytes + 1;

    public static byte[] Pack(IReadOnlyCollection<Share> shares)
    {
        var packed = new byte[shares.Count * BytesPerShare];
        var at = 0;
        foreach (var share in shares.OrderBy(share => share.ProjectId.Value))
        {
            BinaryPrimitives.WriteInt32BigEndian(packed.AsSpan(at), share.ProjectId.Value);
            packed[at + IdBytes] = checked((byte)share.Cents);
            at += BytesPerShare;
        }

        return packed;
    }

    public static Share[] Unpack(ReadOnlySpan<byte> packed)
    {
        var shares = new Share[packed.Length / BytesPerShare];
        for (var i = 0; i < shares.Length; i++)
        {
            var share = packed.Slice(i * BytesPerShare, BytesPerShare);
            shares[i] = new Share(new ProjectId(BinaryPrimitives.ReadInt32BigEndian(share)), share[IdBytes]);
        }

        return shares;
    }
}
