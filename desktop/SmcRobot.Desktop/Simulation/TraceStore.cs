using System.Collections;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Simulation;

/// <summary>The rows of a run. A long run's go to a temporary file, a page at a time, so that any run takes little memory.</summary>
/// <param name="pagesInMemory">By default, enough for 10 minutes at the usual period.</param>
internal sealed class TraceStore(int pagesInMemory = 32) : IReadOnlyList<TraceRow>
{
    private const int PageRows = 1024;

    // A plot goes over each stretch of rows once for every column.
    private const int CachedPages = 16;

    private readonly List<Page> _pages = [];
    private readonly Page?[] _cache = new Page?[CachedPages];
    private SafeFileHandle? _file;
    private long _fileLength;

    public int Count { get; private set; }

    public TraceRow this[int index] => (uint)index < Count
        ? RowsOf(index / PageRows)[index % PageRows]
        : throw new ArgumentOutOfRangeException(nameof(index));

    public static TraceStore Of(IEnumerable<TraceRow> rows)
    {
        var store = new TraceStore();
        foreach (TraceRow row in rows)
        {
            store.Add(row);
        }

        return store;
    }

    public void Add(TraceRow row)
    {
        if (Count % PageRows == 0)
        {
            if (_pages.Count > pagesInMemory)
            {
                _pages[^1] = Stored(_pages[^1]);
            }

            _pages.Add(new Page(_pages.Count, []));
        }

        _pages[^1].Rows!.Add(row);
        Count++;
    }

    public void ReplaceLast(TraceRow row) => _pages[^1].Rows![^1] = row;

    public IEnumerator<TraceRow> GetEnumerator() => Enumerable.Range(0, _pages.Count).SelectMany(RowsOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // The file has no name once it is open, so the system frees it however the process ends.
    private static SafeFileHandle NewFile()
    {
        string path = Path.GetTempFileName();
        SafeFileHandle file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return file;
    }

    private List<TraceRow> RowsOf(int number)
    {
        if (_pages[number].Rows is { } inMemory)
        {
            return inMemory;
        }

        Page page = _cache[number % CachedPages] is { } cached && cached.Number == number ? cached : Loaded(_pages[number]);
        _cache[number % CachedPages] = page;
        return page.Rows!;
    }

    private Page Stored(Page page)
    {
        FlatRow[] rows = [.. page.Rows!.Select(FlatRow.Of)];
        int[] hits = [.. page.Rows!.SelectMany(row => row.Measured?.Hits ?? [])];
        ReadOnlySpan<byte> rowBytes = MemoryMarshal.AsBytes(rows.AsSpan());
        ReadOnlySpan<byte> hitBytes = MemoryMarshal.AsBytes(hits.AsSpan());
        long start = _fileLength;
        try
        {
            _file ??= NewFile();
            RandomAccess.Write(_file, rowBytes, start);
            RandomAccess.Write(_file, hitBytes, start + rowBytes.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // With no room on the disk, the memory may still do.
            return page;
        }

        _fileLength += rowBytes.Length + hitBytes.Length;
        return page with { Rows = null, Start = start, HitCount = hits.Length };
    }

    private Page Loaded(Page page)
    {
        var flat = new FlatRow[PageRows];
        int[] hits = new int[page.HitCount];
        int rowBytes = RandomAccess.Read(_file!, MemoryMarshal.AsBytes(flat.AsSpan()), page.Start);
        RandomAccess.Read(_file!, MemoryMarshal.AsBytes(hits.AsSpan()), page.Start + rowBytes);
        var rows = new List<TraceRow>(PageRows);
        int firstHit = 0;
        foreach (FlatRow row in flat)
        {
            rows.Add(row.With(hits.AsSpan(firstHit, row.HitCount).ToArray()));
            firstHit += row.HitCount;
        }

        return page with { Rows = rows };
    }

    /// <param name="Rows">Null while they are in the file, from its byte <paramref name="Start"/> on.</param>
    private sealed record Page(int Number, List<TraceRow>? Rows, long Start = 0, int HitCount = 0);

    /// <summary>A row without its list of hits, so that it can be copied as bytes.</summary>
    private readonly record struct FlatRow(double Time, Pose? Truth, ControlSample Control, (float Left, float Right)? Speeds, int HitCount)
    {
        public static FlatRow Of(TraceRow row) => row.Measured is { } measured
            ? new(row.Time, row.Truth, row.Control, (measured.LeftSpeed, measured.RightSpeed), measured.Hits.Length)
            : new(row.Time, row.Truth, row.Control, null, 0);

        public TraceRow With(int[] hits) =>
            new(Time, Truth, Control) { Measured = Speeds is var (left, right) ? new Measurement(left, right, hits) : null };
    }
}
