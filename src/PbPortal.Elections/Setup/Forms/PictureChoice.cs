using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

/// <summary>A picture in a form: the one that is stored, a new one, or none.</summary>
public sealed class PictureChoice
{
    public Guid? Stored { get; set; }

    public ReadOnlyMemory<byte> Upload { get; set; }

    public bool IsEmpty => Stored is null && Upload.IsEmpty;

    /// <summary>Adds any upload to the context, and returns the id that its owner should now hold.</summary>
    internal Guid? Store(PortalDb db, Guid? current, string label, FieldReader reader)
    {
        if (Upload.IsEmpty)
        {
            return Stored is null ? null : current;
        }

        var type = PictureFormat.Check(Upload.Span);
        if (!type.Succeeded)
        {
            reader.Refuse($"{label}: {string.Join(' ', type.Problems)}");
            return current;
        }

        var picture = new Picture { ContentType = type.Value, Content = Upload.ToArray() };
        db.Add(picture);
        return picture.Id;
    }
}
