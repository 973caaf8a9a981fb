using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Firmware.Link;

/// <summary>Sends a run's entries as they go on record, so that the host has them all, however few the board can keep.</summary>
internal sealed class EntryStream
{
    // Fewer would spend more on the frame than on its content.
    private const int FewestBytes = 24;

    // A frame's CRC costs time for each byte, so a short period sends short frames. Both sensors need about a third of this.
    private const int MicrosecondsPerByte = 300;

    private readonly Recorder _recorder;
    private bool _owesRepeat;
    private int _repeatFrom;

    internal EntryStream(Run run)
    {
        Run = run;
        _recorder = run.Record.Recorder;
    }

    internal Run Run { get; }

    /// <summary>How many bytes have been sent once.</summary>
    internal int Sent { get; private set; }

    internal int Unsent => _recorder.End - Sent;

    internal void SendAgain(int position)
    {
        _owesRepeat = true;
        _repeatFrom = position;
    }

    /// <summary>Begins a frame with what the host missed, or else with what is new. False when there is too little.</summary>
    internal bool TryWriteNext(FrameWriter frame, int runNumber, bool isRunning, int period)
    {
        if (!_owesRepeat && Unsent < (isRunning ? FewestBytes : 1))
        {
            return false;
        }

        frame.Begin(Following.EntriesFrame, runNumber);
        if (_owesRepeat)
        {
            _owesRepeat = false;
            Write(frame, _repeatFrom, period);
        }
        else
        {
            int count = Write(frame, Sent, period);
            Sent = count == 0 ? _recorder.End : Sent + count;
        }

        return true;
    }

    private static int Smaller(int one, int other) => one < other ? one : other;

    // A frame with no entries says that the ring no longer holds them.
    private int Write(FrameWriter frame, int position, int period)
    {
        frame.WriteInt32(position);
        if (_recorder.BlockHolding(position) is not RecordBlock block)
        {
            return 0;
        }

        int affordable = period / MicrosecondsPerByte;
        int most = affordable < Following.ShortestResend ? Following.ShortestResend : Smaller(affordable, Protocol.PieceBytes);
        int offset = position - block.Position;
        int count = Smaller(block.Length - offset, most);
        frame.WriteBytes(block.Entries, offset, count);
        return count;
    }
}
