using QRCoder;

namespace PbPortal.Web.Citizens;

internal static class QrCode
{
    /// <summary>A picture to put in an <c>img</c>'s <c>src</c>, so that what it encodes is in no request.</summary>
    public static string DataUrl(string text, int pixelsPerModule)
    {
        var png = PngByteQRCodeHelper.GetQRCode(text, QRCodeGenerator.ECCLevel.M, pixelsPerModule);
        return "data:image/png;base64," + Convert.ToBase64String(png);
    }
}
