using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace PbPortal.Web.Requests;

/// <summary>The portal's encrypted cookies each hold a few words with spaces between them.</summary>
internal static class EncryptedCookie
{
    /// <summary>None if the cookie is missing, damaged or not the portal's own.</summary>
    public static string[] Words(IDataProtector protector, string? cookie)
    {
        if (cookie is null)
        {
            return [];
        }

        try
        {
            return protector.Unprotect(cookie).Split(' ');
        }
        catch (CryptographicException)
        {
            return [];
        }
    }
}
