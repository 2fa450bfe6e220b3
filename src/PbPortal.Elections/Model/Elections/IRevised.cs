namespace PbPortal.Elections.Model;

/// <summary>Something that staff edit in a form.</summary>
internal interface IRevised
{
    /// <summary>Rises with each edit, so that an editor can tell that her copy is stale.</summary>
    int Revision { get; set; }
}
