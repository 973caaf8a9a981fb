using SmcRobot.Core;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scanning;

namespace SmcRobot.Desktop.Link;

/// <summary>A run on the floor that this host started, and the copy of its record that grows as its entries arrive.</summary>
internal sealed class FollowedRun : IDisposable
{
    private readonly Reassembly _stream = new();
    private readonly Readings _readings = new();
    private readonly EntryReader _entries;
    private readonly RecordSpool _spool;
    private byte[] _partOfAnEntry = [];
    private bool _isUnreadable;

    /// <param name="setup">As the board runs it.</param>
    /// <param name="started">The board's reply to the start.</param>
    public FollowedRun(RecordSetup setup, ByteReader started)
    {
        Setup = setup;
        (Number, LeftCount, RightCount) = (started.ReadByte(), started.ReadInt32(), started.ReadInt32());
        _entries = new EntryReader(setup.HasSensorBytes, Protocol.PeriodOf(setup.Mission.Control), LeftCount, RightCount);
        _spool = new RecordSpool(setup, LeftCount, RightCount);
    }

    /// <summary>Given each period's inputs, in order. The object is filled in again for the next.</summary>
    public event Action<Readings>? Stepped;

    public RecordSetup Setup { get; }

    public int Number { get; }

    /// <summary>The left encoder's total as the run started.</summary>
    public int LeftCount { get; }

    public int RightCount { get; }

    /// <summary>True once the board has said that the run is over.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>True when the copy has stopped growing, because entries were lost for good.</summary>
    public bool IsBroken => _stream.IsBroken || _isUnreadable;

    /// <summary>True when the run has ended, and the copy holds all of it.</summary>
    public bool IsWhole => HasEnded && _stream.HasAllThatWasSent && !IsBroken;

    public int? TakeNextToAskFor(TimeSpan now) => _stream.TakeNextToAskFor(now);

    public void Take(BoardReport report)
    {
        if (IsWhole)
        {
            return;
        }

        _stream.Expect(report.SentBytes);
        HasEnded |= report.HasEnded;

        // A board that has let go of the run reports no outcome, and cannot say how much was missed.
        _isUnreadable |= report is { HasEnded: true, Outcome: Outcome.None };
    }

    /// <summary>Takes the payload of a frame of entries.</summary>
    public void TakeEntries(ByteReader payload)
    {
        int position = payload.ReadInt32();
        byte[] bytes = [.. _partOfAnEntry, .. _stream.Add(position, payload.ReadBytes(payload.Remaining))];
        var reader = new ByteReader(bytes, 0, bytes.Length);
        int unread = bytes.Length;
        while (!_isUnreadable && _entries.Read(reader) is { } entry)
        {
            Add(entry);
            unread = reader.Remaining;
        }

        _isUnreadable |= !reader.RanOut;
        _partOfAnEntry = _isUnreadable ? [] : bytes[^unread..];
    }

    /// <summary>The record. Unless it <see cref="IsWhole"/>, it is cut off where the entries stopped coming.</summary>
    public byte[] ToBytes(RunTotals? totals, params IEnumerable<LidarPiece> lidar) => _spool.ToBytes(IsWhole ? totals : null, lidar);

    public void Dispose() => _spool.Dispose();

    private void Add(Entry entry)
    {
        switch (entry.Kind)
        {
            case EntryKind.Period:
                entry.Fill(_readings);
                _spool.Add(_readings);
                Stepped?.Invoke(_readings);
                break;
            case EntryKind.Checksum:
                _spool.AddChecksum(entry.Value);
                break;
            case EntryKind.Slowed:
                _spool.AddFallBack(entry.Value);
                break;
        }
    }
}
