using System.Runtime.CompilerServices;
using System.Text;

namespace PbPortal.Formats.Text;

/// <summary>
/// Walks the rows of delimited UTF-8 text without making a string for each cell. It takes any line end and spaces
/// around cells. A quote opens a quoted cell only if a closing quote ends that cell; any other quote is text.
/// </summary>
/// <remarks>
/// It is not a CSV library for two reasons. Names are typed with stray quotes, as in <c>"Green" park</c>, and must keep
/// them: Sylvan.Data.Csv refuses such a file, or in its lax style drops the quotes, and lets one that is never closed
/// swallow the rows after it. And a million ballots are read quickly because their bytes are never decoded.
/// </remarks>
internal sealed class RowScanner(ArraySegment<byte> text, byte separator)
{
    public const int MaxCellBytes = 1_000_000;
    public const int MaxCells = 16_384;

    private const byte Quote = (byte)'"';

    private readonly byte[] _bytes = text.Array!;
    private readonly int _end = text.Offset + text.Count;
    private Cell[] _cells = new Cell[16];
    private int _position = text.Offset;
    private int _nextLine = 1;

    /// <summary>The line on which the current row starts, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The number of cells in the current row, empty ones included.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells up to the last one that is not empty. It is 0 for a blank row.</summary>
    public int Filled { get; private set; }

    /// <summary>The limit that stopped the scan, if one did.</summary>
    public string? Fault { get; private set; }

    /// <summary>
    /// A cell without its quotes and outer spaces, or nothing past the row's end. Quotes inside it are still doubled.
    /// </summary>
    public ReadOnlySpan<byte> this[int column] =>
        (uint)column < (uint)Count ? _bytes.AsSpan(_cells[column].Start, _cells[column].Length) : default;

    public string Text(int column)
    {
        var cell = Encoding.UTF8.GetString(this[column]);
        return cell.Length > 0 && _cells[column].Quoted ? cell.Replace("\"\"", "\"", StringComparison.Ordinal) : cell;
    }

    /// <summary>
    /// A cell's text with the space that came before it, for putting a line that was split by mistake together again.
    /// </summary>
    public string UntrimmedText(int column) =>
        _cells[column].Start > 0 && _bytes[_cells[column].Start - 1] == ' ' ? " " + Text(column) : Text(column);

    /// <summary>Moves to the next row. False at the end of the text, or with a <see cref="Fault"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        var bytes = _bytes.AsSpan(0, _end);
        var at = _position;
        if (at >= bytes.Length || Fault is not null)
        {
            return false;
        }

        Line = _nextLine;
        Count = 0;
        Filled = 0;
        while (true)
        {
            while (at < bytes.Length && bytes[at] != separator && IsPadding(bytes[at]))
            {
                at++;
            }

            var start = at;
            var stop = at < bytes.Length && bytes[at] == Quote ? ClosingQuote(bytes, at + 1) : -1;
            var quoted = stop >= 0;
            if (quoted)
            {
                start++;
                at = stop + 1;
                _nextLine += LineBreaks(bytes[start..stop]);
            }

            var length = bytes[at..].IndexOfAny(separator, (byte)'\n', (byte)'\r');
            at = length < 0 ? bytes.Length : at + length;
            if (!Add(start, quoted ? stop : at, quoted))
            {
                return false;
            }

            if (at == bytes.Length)
            {
                break;
            }

            var endOfCell = bytes[at];
            at++;
            if (endOfCell != separator)
            {
                break;
            }
        }

        var isInCrLf = at < bytes.Length && bytes[at - 1] == '\r' && bytes[at] == '\n';
        _position = isInCrLf ? at + 1 : at;
        _nextLine++;
        return true;
    }

    /// <summary>Moves to the next row that has something in it.</summary>
    public bool NextFilled()
    {
        while (Next())
        {
            if (Filled > 0)
            {
                return true;
            }
        }

        return false;
    }

    // NUL pads fixed-width exports, and 0x1A ends files from DOS programs.
    private static bool IsPadding(byte value) => value is (byte)' ' or (byte)'\t' or 0 or 0x1A;

    private static int LineBreaks(ReadOnlySpan<byte> cell) =>
        cell.ContainsAny((byte)'\n', (byte)'\r')
            ? cell.Count((byte)'\n') + cell.Count((byte)'\r') - cell.Count("\r\n"u8)
            : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Add(int start, int stop, bool quoted)
    {
        if (stop - start > MaxCellBytes || (Count == _cells.Length && !Grow()))
        {
            Fault ??= "A field is longer than the limit of 1,000,000 bytes.";
            return false;
        }

        while (stop > start && IsPadding(_bytes[stop - 1]))
        {
            stop--;
        }

        while (start < stop && IsPadding(_bytes[start]))
        {
            start++;
        }

        _cells[Count++] = new Cell(start, stop - start, quoted);
        if (stop > start)
        {
            Filled = Count;
        }

        return true;
    }

    private bool Grow()
    {
        if (Count == MaxCells)
        {
            Fault = "The row has more than the limit of 16,384 columns.";
            return false;
        }

        Array.Resize(ref _cells, Count * 2);
        return true;
    }

    /// <summary>The place of the quote that ends a quoted cell, or -1 if the opening quote was only text.</summary>
    private int ClosingQuote(ReadOnlySpan<byte> bytes, int at)
    {
        while (true)
        {
            var distance = bytes[at..].IndexOf(Quote);
            if (distance < 0)
            {
                return -1;
            }

            var quote = at + distance;
            at = quote + 1;
            if (at < bytes.Length && bytes[at] == Quote)
            {
                at++;
                continue;
            }

            while (at < bytes.Length && bytes[at] != separator && IsPadding(bytes[at]))
            {
                at++;
            }

            var endsCell = at == bytes.Length || bytes[at] == separator || bytes[at] is (byte)'\n' or (byte)'\r';
            return endsCell ? quote : -1;
        }
    }

    private readonly record struct Cell(int Start, int Length, bool Quoted);
}
