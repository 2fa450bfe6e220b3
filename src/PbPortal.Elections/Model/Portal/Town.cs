using System.ComponentModel.DataAnnotations.Schema;

namespace PbPortal.Elections.Model;

/// <summary>How the portal presents itself. There is at most one row.</summary>
public sealed class Town : SharedEntity
{
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public int Id
    {
        get;
        set => field = IfWritable(value);
    } = 1;

    public string Name
    {
        get;
        set => field = IfWritable(value);
    } = "PbPortal";

    /// <summary>Its two-letter code in ISO 3166, for exports to Pabulib.</summary>
    public string? Country
    {
        get;
        set => field = IfWritable(value);
    }

    /// <summary>As <c>#rrggbb</c>.</summary>
    public string Accent
    {
        get;
        set => field = IfWritable(value);
    } = "#0b6658";

    /// <summary>A <see cref="Picture"/>, served at <c>/pictures/{id}</c>.</summary>
    public Guid? LogoId
    {
        get;
        set => field = IfWritable(value);
    }
}
