using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Recording;

/// <summary>A controller whose every input goes on record, so that a PC can repeat the run bit for bit.</summary>
public sealed class RecordedRun
{
    private readonly Recorder? _recorder;
    private readonly Readings _encodersAlone = new();
    private Controller? _controller;

    /// <summary>Starts a run with the encoders showing these counts.</summary>
    public RecordedRun(Settings settings, Mission mission, RunKind kind, Keeping keeping, int leftCount, int rightCount)
    {
        Setup = new RecordSetup(CoreVersion.Fingerprint(), kind, settings, mission);
        _controller = new Controller(settings, mission);
        _controller.Start(leftCount, rightCount);
        LeftCount = leftCount;
        RightCount = rightCount;

        int period = Protocol.PeriodOf(mission.Control);
        Totals = new RunTotals { Kind = kind, PeriodMicroseconds = period };
        if (keeping != Keeping.Nothing)
        {
            // Only a record that may lose its start needs states.
            int stateLength = keeping == Keeping.TheEnd && kind != RunKind.Live ? _controller.FullStateLength : 0;
            _recorder = new Recorder(KeptBytes.For(Setup, keeping), stateLength, Setup.HasSensorBytes, period, leftCount, rightCount);
        }
    }

    /// <summary>Falling back replaces it, and ending the run frees it.</summary>
    public Controller Controller => _controller!;

    /// <summary>How the run ended, and how well it kept time.</summary>
    public RunTotals Totals { get; set; }

    /// <summary>Whether the run's inputs are being kept.</summary>
    public bool HasRecord => _recorder != null;

    internal RecordSetup Setup { get; }

    /// <summary>The left encoder's total in the last period.</summary>
    internal int LeftCount { get; private set; }

    internal int RightCount { get; private set; }

    internal Recorder Recorder => _recorder!;

    internal bool IsForVersionOne { get; private set; }

    /// <summary>A controller that carries on from a state, with its gains derived for a period in microseconds.</summary>
    public static Controller Resume(Settings settings, Mission mission, int period, float[] state, int leftCount, int rightCount)
    {
        Controller controller = Build(settings, mission, period, obstacles: null);
        controller.Resume(state, leftCount, rightCount);
        return controller;
    }

    /// <summary>One period of a robot that has only its encoders.</summary>
    public bool Step(int leftCount, int rightCount, int elapsedMicroseconds)
    {
        _encodersAlone.Begin(leftCount, rightCount, elapsedMicroseconds);
        return Step(_encodersAlone);
    }

    /// <summary>One period. True when it also saved a full state, which costs about as much as a step.</summary>
    public bool Step(Readings readings)
    {
        Controller controller = _controller!;
        LeftCount = readings.LeftCount;
        RightCount = readings.RightCount;
        controller.Step(readings);
        if (_recorder is not Recorder recorder)
        {
            return false;
        }

        recorder.Add(readings);
        if (recorder.IsChecksumDue)
        {
            recorder.AddChecksum(controller.Checksum);
        }

        if (!recorder.IsBlockFull)
        {
            return false;
        }

        recorder.BeginBlock();
        return SaveStateIn(recorder.Newest);
    }

    /// <summary>Carries on at a longer period, at most three times a run. It is slow: cut the motors first.</summary>
    public void SlowTo(int periodMicroseconds)
    {
        var state = new float[_controller!.FullStateLength];
        _controller.SaveState(state);

        // The heap need not hold two controllers. Sorting many obstacles again would take so long that a host gave up.
        BoxTree obstacles = _controller.Obstacles;
        _controller = null;
        _controller = Build(Setup.Settings, Setup.Mission, periodMicroseconds, obstacles);
        _controller.Resume(state, LeftCount, RightCount);
        _recorder?.AddFallBack(periodMicroseconds);
        Totals.PeriodMicroseconds = periodMicroseconds;
    }

    /// <summary>Closes the record. Unless the controller has finished, the run ends in this fault, or is stopped with none.</summary>
    public void End(Fault fault)
    {
        Controller? controller = _controller;
        _controller = null;
        if (controller != null)
        {
            _recorder?.AddChecksum(controller.Checksum);
            controller.Abort(fault);
        }

        Totals.Outcome = controller == null ? Outcome.Fault : controller.Outcome;
        Totals.Fault = controller == null ? fault : controller.Fault;
    }

    /// <summary>
    /// Call it before the first step of a run whose host can read only version 1 of the record. The robot still uses its
    /// sensors and its newer settings, but the record leaves them out.
    /// </summary>
    internal void RecordForVersionOne()
    {
        IsForVersionOne = true;
        _recorder?.LeaveOutSensors();
    }

    // True if the new block takes a state.
    private bool SaveStateIn(RecordBlock block)
    {
        bool takesState = block.State.Length > 0;
        if (takesState)
        {
            _controller!.SaveState(block.State);
        }

        return takesState;
    }

    private static Controller Build(Settings settings, Mission mission, int period, BoxTree? obstacles)
    {
        // A copy of the mission might not fit the heap, so lend it the other period.
        ControlOptions asked = mission.Control;
        mission.Control = period == Protocol.PeriodOf(asked) ? asked : asked.SlowedTo(period / 1e6f);
        try
        {
            return obstacles == null ? new Controller(settings, mission) : new Controller(settings, mission, obstacles);
        }
        finally
        {
            mission.Control = asked;
        }
    }
}
