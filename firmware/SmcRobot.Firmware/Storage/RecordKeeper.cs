using System;
using SmcRobot.Core;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Storage;

/// <summary>Moves an ended run's record to flash, a piece each period, once the wheels have stopped.</summary>
internal sealed class RecordKeeper
{
    internal const string StoreName = "record";

    private const int StillPolls = 5;

    // A wheel that still counts after this long is being carried, or its encoder is noisy.
    private const int MostPolls = 150;

    private readonly Peripherals _peripherals;
    private readonly ExceptionLog _exceptions;
    private RecordedRun? _waiting;
    private RecordWriter? _writer;
    private int _leg = LegPlan.NoLeg;
    private int _leftCount;
    private int _rightCount;
    private int _stillPolls;
    private int _polls;

    internal readonly FlashStore Store = new(StoreName);
    internal readonly StoredLegs Legs = new();

    internal RecordKeeper(Peripherals peripherals, ExceptionLog exceptions)
    {
        _peripherals = peripherals;
        _exceptions = exceptions;
    }

    /// <summary>True when the last run's record could not be saved.</summary>
    internal bool IsLost { get; private set; }

    // A leg that was driven to its end has a place of its own. One that failed is the last run, like any other.
    private FlashStore Destination => _leg == LegPlan.NoLeg ? Store : Legs.RecordStore(_leg);

    /// <param name="leg">The leg of a calibration that the run was, or <see cref="LegPlan.NoLeg"/>.</param>
    internal void Keep(RecordedRun run, int leg)
    {
        if (run.HasRecord && run.Totals.Kind != RunKind.Live)
        {
            _waiting = run;
            _leg = run.Totals.Outcome == Outcome.Reached ? leg : LegPlan.NoLeg;
            _stillPolls = 0;
            _polls = 0;
            IsLost = false;
        }
    }

    /// <summary>Does the next bit of work. False when none is left.</summary>
    internal bool Continues()
    {
        try
        {
            if (_waiting != null)
            {
                BeginAtRest(_waiting);
            }
            else if (_writer != null)
            {
                WritePiece(_writer);
            }
        }
        catch (Exception error)
        {
            // A full flash costs this record, but is no reason to ground the robot.
            _waiting = null;
            _writer = null;
            IsLost = true;
            _exceptions.Note(error);
        }

        return _waiting != null || _writer != null;
    }

    private void BeginAtRest(RecordedRun run)
    {
        int left = _peripherals.LeftEncoder.Read();
        int right = _peripherals.RightEncoder.Read();
        _stillPolls = left == _leftCount && right == _rightCount ? _stillPolls + 1 : 0;
        _leftCount = left;
        _rightCount = right;
        _polls++;
        if (_stillPolls >= StillPolls || _polls >= MostPolls)
        {
            _waiting = null;
            _writer = new RecordWriter(run);
            Destination.BeginSave();
        }
    }

    private void WritePiece(RecordWriter writer)
    {
        if (writer.Next() is byte[] piece)
        {
            Destination.Append(piece, 0, piece.Length);
        }
        else
        {
            Destination.EndSave();
            _writer = null;
            if (_leg != LegPlan.NoLeg)
            {
                Legs.MarkDriven(_leg);
            }
        }
    }
}
