using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Drive;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Failsafes;
using SmcRobot.Core.Guidance;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Safety;
using SmcRobot.Core.SafetyFilter;
using SmcRobot.Core.World;

namespace SmcRobot.Core;

/// <summary>
/// Drives one mission: sensor readings in, motor duties out, once a period. <see cref="Step(Readings)"/> allocates
/// nothing, and is a pure function of the state and its input, bit for bit on every runtime.
/// </summary>
public sealed class Controller : IStateful
{
    /// <summary>
    /// The shortest array for <see cref="SaveState"/>. It holds all that steers a robot with only encoders, unless its mission
    /// pauses or ends on a heading. An array of <see cref="FullStateLength"/> keeps those too, and what the failsafes, the
    /// sensors and exploring remember.
    /// </summary>
    public const int StateLength = 39;

    private readonly PoseEstimator _estimator;
    private readonly Surroundings _world;
    private readonly Guide _guide;
    private readonly Filter _filter;
    private readonly Wheels _wheels;
    private readonly Watch _watch;
    private readonly Readings _wheelsOnly = new();
    private readonly float[] _noState = new float[0];
    private readonly Snapshot _snapshot;
    private bool _wasCutShort;

    /// <exception cref="ArgumentException">With the reason that <see cref="Problem"/> gives.</exception>
    public Controller(Settings settings, Mission mission)
        : this(settings, mission, CheckAndSort(settings, mission))
    {
    }

    /// <summary>For a mission that has been checked. It does not sort the obstacles again, so a board can use it in a run.</summary>
    internal Controller(Settings settings, Mission mission, BoxTree obstacles)
    {
        Obstacles = obstacles;
        Gains = new Gains(settings, mission);
        _estimator = new PoseEstimator(settings, mission, Gains);
        _world = new Surroundings(mission, obstacles, Gains, _estimator);
        _guide = mission.TakesCommands ? new Driver(Gains) : new Errand(mission, Gains, _estimator, _world);
        _filter = new Filter(Gains, _world);
        _wheels = new Wheels(settings, Gains, _estimator.Odometry);
        _watch = new Watch(settings, Gains, _estimator, _world, _wheels);
        _snapshot = new Snapshot(this);

        // After the snapshot, so that Start restores a run that has yet to finish.
        IsFinished = true;
    }

    internal BoxTree Obstacles { get; }

    /// <summary>The constants derived from the robot and the period.</summary>
    public Gains Gains { get; }

    /// <summary>The length of an array in which <see cref="SaveState"/> can keep the whole state of this controller.</summary>
    public int FullStateLength => _snapshot.Length;

    /// <summary>Where the robot believes that it is.</summary>
    public Odometry Odometry => _estimator.Pose;

    /// <summary>The duty for the left motor, from -1 to 1.</summary>
    public float LeftDuty => _wheels.Left.Duty;

    /// <summary>The duty for the right motor, from -1 to 1.</summary>
    public float RightDuty => _wheels.Right.Duty;

    /// <summary>The speed that the left wheel is asked for, in m/s.</summary>
    public float LeftSpeed => _wheels.Command.LeftSpeed;

    /// <summary>The speed that the right wheel is asked for, in m/s.</summary>
    public float RightSpeed => _wheels.Command.RightSpeed;

    /// <summary>How the run ends. Unless the goal is reached, that is known while the robot is still braking.</summary>
    public Outcome Outcome => _wasCutShort ? AbruptOutcome : _guide.Outcome;

    /// <summary>Why a failsafe ended the run, if one did.</summary>
    public Fault Fault { get; private set; }

    /// <summary>True, with both duties zero, before a run and once it has ended.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>Whether the robot has a gyro, and so can tell when it <see cref="IsSlipping"/>.</summary>
    public bool HasGyro => _estimator.Gyro != null;

    /// <summary>Whether the wheels disagree with a sound gyro. The run goes on meanwhile.</summary>
    public bool IsSlipping => _estimator.Gyro is { IsSlipping: true };

    /// <summary>Whether the robot is following a boundary to get round it, and not heading for its target.</summary>
    public bool IsFollowing => _guide.IsFollowing;

    /// <summary>Metres left to the goal, along the route.</summary>
    public float Remaining => _guide.Remaining;

    /// <summary>The smallest h, in metres; <see cref="float.MaxValue"/> with no obstacles. It looks at them all.</summary>
    public float SmallestH => _world.SmallestH;

    /// <summary>The multiplier of one active row, in m/s; 0 while the law does not act.</summary>
    public float FirstMultiplier => _filter.FirstMultiplier;

    /// <summary>The multiplier of the other, when two are active.</summary>
    public float SecondMultiplier => _filter.SecondMultiplier;

    /// <summary>A cheap digest of the pose and the duties, into which all the rest of the state feeds.</summary>
    public int Checksum
    {
        get
        {
            const float Scale = 1 << 30;
            long pose = (long)(Odometry.X * Scale) + (3 * (long)(Odometry.Y * Scale));
            long duties = (7 * (long)(LeftDuty * Scale)) + (11 * (long)(RightDuty * Scale));
            return unchecked((int)(pose + (5 * (long)(Odometry.Sin * Scale)) + duties));
        }
    }

    /// <summary>Null unless one is fitted.</summary>
    internal Gyro? Gyro => _estimator.Gyro;

    /// <summary>False while the robot must stand for its sensors.</summary>
    internal bool IsReady => _world.IsReady;

    /// <summary>The pose by dead reckoning alone, which never jumps.</summary>
    internal Odometry RawOdometry => _estimator.Odometry;

    /// <summary>What guidance asked for before the safety filter, in m/s.</summary>
    internal float WantedSpeed => _guide.Wanted.Forward;

    /// <summary>Likewise, in rad/s.</summary>
    internal float WantedTurnRate => _guide.Wanted.TurnRate;

    /// <summary>The smallest h of the surfaces that were near in the last step; <see cref="float.MaxValue"/> with none.</summary>
    internal float NearestH => _world.Surfaces.SmallestH;

    private Outcome AbruptOutcome => Fault == Fault.None ? Outcome.Stopped : Outcome.Fault;

    /// <summary>Null for a robot that does not correct its position.</summary>
    internal PositionFix? Fix => _estimator.Fix;

    /// <summary>Why this robot cannot run this mission, or null when it can.</summary>
    public static string? Problem(Settings settings, Mission mission) =>
        settings.Problem()
        ?? mission.Problem()
        ?? LidarDecoder.Problem(settings, mission.Control)
        ?? new Gains(settings, mission.Control).Problem();

    /// <summary>Begins a run afresh, from rest at the mission's start, with the encoders showing these counts.</summary>
    public void Start(int leftCount, int rightCount) => Resume(_noState, leftCount, rightCount);

    /// <summary>Carries on from a saved state.</summary>
    public void Resume(float[] state, int leftCount, int rightCount)
    {
        _estimator.Recount(leftCount, rightCount);
        _snapshot.Restore(state);
        _filter.Stop();
    }

    /// <summary>Copies all that a run depends on, besides its settings, mission and inputs. Allocates nothing.</summary>
    public void SaveState(float[] state) => _snapshot.Save(state);

    /// <summary>One period of a robot that has only encoders. The counts are their raw totals, and may wrap.</summary>
    public void Step(int leftCount, int rightCount, int elapsedMicroseconds)
    {
        _wheelsOnly.Begin(leftCount, rightCount, elapsedMicroseconds);
        Step(_wheelsOnly);
    }

    /// <summary>One period, in six stages: estimator, world, guidance, safety filter, drive and failsafes.</summary>
    public void Step(Readings readings)
    {
        if (IsFinished)
        {
            return;
        }

        float elapsed = readings.Seconds;
        Unicycle command = _wheels.Command;

        _estimator.Update(readings, elapsed, _wheels.IsDriven);
        _world.Update(_filter.IsReversing, elapsed);
        _guide.Update(readings, command.Speed, _wheels.IsAtRest);
        _filter.Apply(_guide.Wanted, command.Speed, command.TurnRate);
        _wheels.Update(_filter.Speed, _filter.TurnRate, elapsed);
        _watch.Update(elapsed);

        if (_watch.Fault != Fault.None)
        {
            Abort(_watch.Fault);
        }

        IsFinished |= _guide.Outcome != Outcome.None && _wheels.IsAtRest;
    }

    /// <summary>Ends the run at once with both duties zero: for a fault, or with none because the user said so.</summary>
    public void Abort(Fault fault)
    {
        if (!IsFinished)
        {
            Fault = fault;
            _wasCutShort = true;
            IsFinished = true;
        }

        _filter.Stop();
        _wheels.Stop();
    }

    // What steers a robot with only encoders comes first, so that it fits in StateLength.
    void IStateful.List(StateList state)
    {
        int status = state.Keep(((int)Fault << 2) | (_wasCutShort ? 2 : 0) | (IsFinished ? 1 : 0));
        Fault = (Fault)(status >> 2);
        _wasCutShort = (status & 2) != 0;
        IsFinished = (status & 1) != 0;
        _estimator.Odometry.List(state);
        _wheels.List(state);
        _filter.List(state);
        _guide.List(state);
        _watch.List(state);
        _estimator.ListSensors(state);
        _world.List(state);
    }

    private static BoxTree CheckAndSort(Settings settings, Mission mission) =>
        Problem(settings, mission) is string problem ? throw new ArgumentException(problem) : new BoxTree(new KnownObstacles(mission));
}
