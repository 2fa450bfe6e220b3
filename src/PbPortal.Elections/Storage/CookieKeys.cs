using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.EntityFrameworkCore;

namespace PbPortal.Elections.Storage;

/// <summary>
/// Keeps ASP.NET Core's data protection keys in the database, each whole under the <see cref="KeySecret"/>. The
/// framework's own encryption reaches only new keys, and voters' cookies depend on the old ones.
/// </summary>
internal sealed class CookieKeys(IDbContextFactory<PortalDb> databases, KeySecret secret) : IXmlRepository
{
    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var db = databases.CreateDbContext();
        var stored = db.DataProtectionKeys.Select(key => key.Xml!).ToList();
        return stored.ConvertAll(xml => XElement.Parse(secret.Decrypt(xml)));
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        using var db = databases.CreateDbContext();
        var xml = secret.Encrypt(element.ToString(SaveOptions.DisableFormatting));
        db.Add(new DataProtectionKey { FriendlyName = friendlyName, Xml = xml });
        db.SaveChanges();
    }
}
