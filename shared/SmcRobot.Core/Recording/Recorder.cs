namespace SmcRobot.Core.Recording;

/// <summary>Keeps the newest inputs of a run in a ring of blocks, all allocated before the run starts.</summary>
internal sealed class Recorder
{
    private const int PeriodsPerChecksum = 25;

    // The longest period and its checksum, every fall-back that there can be, and the final checksum.
    private const int ReservedBytes = 13 + SensorFormat.MostBytes + 5 + (3 * 5) + 5;
    private const int FullBytes = RecordBlock.Capacity - ReservedBytes;

    private readonly RecordBlock[] _blocks;
    private RecordBlock _block;
    private bool _keepsSensors;
    private bool _hasChanges;
    private int _blocksBegun;
    private int _untilChecksum = PeriodsPerChecksum;
    private long _time;
    private int _leftChange;
    private int _rightChange;
    private int _period;
    private int _leftCount;
    private int _rightCount;

    /// <param name="keptBytes">How many bytes of the newest entries are never lost, if the heap has room for them.</param>
    internal Recorder(int keptBytes, int stateLength, bool keepsSensors, int period, int leftCount, int rightCount)
    {
        _keepsSensors = keepsSensors;
        _period = period;
        _leftCount = leftCount;
        _rightCount = rightCount;

        // One more for rounding, and one for the block being overwritten.
        _blocks = RecordRing.Allocate((keptBytes / FullBytes) + 2, () => new RecordBlock(stateLength));
        _block = _blocks[0];
        BeginBlock();
    }

    /// <summary>The block that is being filled.</summary>
    internal RecordBlock Newest => _block;

    /// <summary>True when a new block must begin before the next period.</summary>
    internal bool IsBlockFull => _block.Length > FullBytes;

    internal bool IsChecksumDue => _untilChecksum <= 0;

    /// <summary>The bytes of all the run's entries so far, counted as <see cref="RecordBlock.Position"/> is.</summary>
    internal int End => _block.Position + _block.Length;

    internal int BlockCount => _blocksBegun < _blocks.Length ? _blocksBegun : _blocks.Length;

    /// <summary>The kept blocks, oldest first.</summary>
    internal RecordBlock BlockAt(int index) => _blocks[(_blocksBegun - BlockCount + index) % _blocks.Length];

    /// <summary>The kept block that holds this byte of the entries; null if none does.</summary>
    internal RecordBlock? BlockHolding(int position)
    {
        for (int index = BlockCount - 1; index >= 0; index--)
        {
            RecordBlock block = BlockAt(index);
            int offset = position - block.Position;
            if (offset >= 0 && offset < block.Length)
            {
                return block;
            }
        }

        return null;
    }

    internal void LeaveOutSensors() => _keepsSensors = false;

    /// <summary>Takes the place of the oldest block, if the ring is full. The caller fills in its state.</summary>
    internal void BeginBlock()
    {
        RecordBlock block = _blocks[_blocksBegun % _blocks.Length];
        block.Position = End;
        block.Length = 0;
        block.Time = _time;
        block.Period = _period;
        block.LeftCount = _leftCount;
        block.RightCount = _rightCount;
        _block = block;
        _blocksBegun++;

        // A block's first period is written in full. Its entries can then be read by themselves, or straight after the last block's.
        _hasChanges = false;
    }

    /// <summary>Adds one period's inputs.</summary>
    internal void Add(Readings readings)
    {
        AddCountsAndTime(readings.LeftCount, readings.RightCount, readings.ElapsedMicroseconds);
        if (_keepsSensors)
        {
            _block.Length = SensorFormat.Write(readings, _block.Entries, _block.Length);
        }

        _untilChecksum--;
    }

    internal void AddChecksum(int checksum)
    {
        _untilChecksum = PeriodsPerChecksum;
        AddEntry(RecordFormat.ChecksumEntry, checksum);
    }

    internal void AddFallBack(int period)
    {
        _period = period;
        AddEntry(RecordFormat.SlowedEntry, period);
    }

    private void AddCountsAndTime(int leftCount, int rightCount, int elapsed)
    {
        int leftChange = leftCount - _leftCount;
        int rightChange = rightCount - _rightCount;
        int left = RecordFormat.Bias + leftChange - _leftChange;
        int right = RecordFormat.Bias + rightChange - _rightChange;
        int late = elapsed - _period;
        int time = RecordFormat.Bias + (late / RecordFormat.TimeUnitMicroseconds);
        bool fitsBytes = (left | right | time) >> 8 == 0 && left < RecordFormat.WideEntry;
        if (_hasChanges && fitsBytes && late % RecordFormat.TimeUnitMicroseconds == 0)
        {
            AddByte(left);
            AddByte(right);
            AddByte(time);
        }
        else
        {
            AddEntry(RecordFormat.WideEntry, leftCount);
            AddInt32(rightCount);
            AddInt32(elapsed);
        }

        _leftCount = leftCount;
        _rightCount = rightCount;
        _leftChange = leftChange;
        _rightChange = rightChange;
        _hasChanges = true;
        _time += elapsed;
    }

    private void AddEntry(int kind, int value)
    {
        AddByte(kind);
        AddInt32(value);
    }

    private void AddInt32(int value)
    {
        AddByte(value);
        AddByte(value >> 8);
        AddByte(value >> 16);
        AddByte(value >> 24);
    }

    private void AddByte(int value)
    {
        RecordBlock block = _block;
        block.Entries[block.Length] = (byte)value;
        block.Length++;
    }
}
