using System.Collections.ObjectModel;

namespace PbPortal.Elections.Model;

/// <summary>The parts of a <see cref="SharedEntity"/>: a list that becomes read-only together with its owner.</summary>
public sealed class EntityCollection<T> : Collection<T>
    where T : SharedEntity
{
    private bool _isReadOnly;

    private List<T> List => (List<T>)Items;

    private List<T> WritableList => _isReadOnly ? throw SharedEntity.ReadOnlyError() : List;

    public T? Find(Predicate<T> match) => List.Find(match);

    public List<T> FindAll(Predicate<T> match) => List.FindAll(match);

    public int FindIndex(Predicate<T> match) => List.FindIndex(match);

    public bool Exists(Predicate<T> match) => List.Exists(match);

    public List<TResult> ConvertAll<TResult>(Converter<T, TResult> convert) => List.ConvertAll(convert);

    public void AddRange(IEnumerable<T> items) => WritableList.AddRange(items);

    public void RemoveAll(Predicate<T> match) => WritableList.RemoveAll(match);

    public void Sort(Comparison<T> comparison) => WritableList.Sort(comparison);

    internal void MakeReadOnly()
    {
        _isReadOnly = true;
        List.ForEach(item => item.MakeReadOnly());
    }

    protected override void InsertItem(int index, T item) => WritableList.Insert(index, item);

    protected override void SetItem(int index, T item) => WritableList[index] = item;

    protected override void RemoveItem(int index) => WritableList.RemoveAt(index);

    protected override void ClearItems() => WritableList.Clear();
}
