using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Link;

/// <summary>Puts pieces of a stream of bytes back in order, and knows which to ask for again.</summary>
internal sealed class Reassembly
{
    // No board holds more, so a gap this far back can never be filled.
    private const int LongestBacklog = 64 * 1024;

    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromMilliseconds(200);

    private readonly SortedList<long, byte[]> _early = [];
    private readonly Dictionary<long, TimeSpan> _askedAt = [];
    private long _taken;
    private long _sent;

    /// <summary>True once bytes are known to be lost for good. Nothing after them is given out.</summary>
    public bool IsBroken { get; private set; }

    public bool HasAllThatWasSent => _taken >= _sent;

    /// <summary>The board has sent everything before this position.</summary>
    public void Expect(int position)
    {
        _sent = Math.Max(_sent, Unwrap(position));
        IsBroken |= _sent - _taken > LongestBacklog;
    }

    /// <param name="bytes">None if the board no longer has those at this position.</param>
    /// <returns>The bytes that now follow those given before.</returns>
    public byte[] Add(int position, byte[] bytes)
    {
        long start = Unwrap(position);
        Expect(position + bytes.Length);
        IsBroken |= bytes is [] && start == _taken;
        if (IsBroken)
        {
            return [];
        }

        if (bytes.Length > _early.GetValueOrDefault(start, []).Length)
        {
            _early[start] = bytes;
        }

        return TakeInOrder();
    }

    /// <summary>The first missing place that has not just been asked for, which now counts as asked; null if there is none.</summary>
    public int? TakeNextToAskFor(TimeSpan now)
    {
        foreach (long position in IsBroken ? [] : Gaps())
        {
            if (!_askedAt.TryGetValue(position, out TimeSpan askedAt) || now - askedAt >= AskAgainAfter)
            {
                _askedAt[position] = now;
                return (int)position;
            }
        }

        return null;
    }

    // The link's positions have 32 bits, and are never far from this one.
    private long Unwrap(int position) => _taken + (position - (int)_taken);

    private byte[] TakeInOrder()
    {
        List<byte> next = [];
        while (_early.Count > 0 && _early.GetKeyAtIndex(0) <= _taken)
        {
            byte[] piece = _early.GetValueAtIndex(0);
            int known = (int)Math.Min(_taken - _early.GetKeyAtIndex(0), piece.Length);
            next.AddRange(piece.AsSpan(known));
            _taken += piece.Length - known;
            _early.RemoveAt(0);
        }

        foreach (long filled in _askedAt.Keys.Where(position => position < _taken))
        {
            _askedAt.Remove(filled);
        }

        return [.. next];
    }

    // A long gap is asked for in several places at once, so that a slow link's delay is paid only once.
    private IEnumerable<long> Gaps()
    {
        long position = _taken;
        foreach ((long start, byte[] piece) in _early.Append(new(_sent, [])))
        {
            for (; position < start; position = Math.Min(position + Following.ShortestResend, start))
            {
                yield return position;
            }

            position = Math.Max(position, start + piece.Length);
        }
    }
}
