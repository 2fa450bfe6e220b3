namespace PbPortal.Elections.Model;

/// <summary>
/// A stored thing of which one copy may serve many requests at once. That copy is made read-only first, and from then
/// on any change to it or to what it contains throws. Give every setter the form <c>set => field =
/// IfWritable(value)</c>.
/// </summary>
public abstract class SharedEntity
{
    private bool _isReadOnly;

    internal virtual void MakeReadOnly() => _isReadOnly = true;

    private protected T IfWritable<T>(T value) => _isReadOnly ? throw ReadOnlyError() : value;

    internal static InvalidOperationException ReadOnlyError() =>
        new("This copy is read-only, because others may be using it. Change an election through ElectionEditor.");
}
