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
public sealed class Controller
{
    /// <summary>
    /// The shortest array for <see cref="SaveState"/>. It holds all that steers a robot with only encoders, unless its mission
    /// pauses or ends on a heading. An array of <see cref="FullStateLength"/> keeps those too, and what the failsafes, the
    /// sensors and exploring remember.
    /// </summary>
    public const int StateLength = 39;

    // The wheel loops divide by the elapsed time, so a period counts as at least this long.
    private const int ShortestMicroseconds = 100;

    private readonly PoseEstimator _estimator;
    private readonly Odometry _pose;
    private readonly Sightings? _sightings;
    private readonly LidarFailsafe? _lidarFailsafe;
    private readonly Target _target;
    private readonly RunSupervisor _run;
    private readonly Boundaries _boundaries;
    private readonly Explorer? _explorer;
    private readonly Descent _descent;
    private readonly SlidingModeLaw _law;
    private readonly Unicycle _unicycle;
    private readonly WheelLoop _left;
    private readonly WheelLoop _right;
    private readonly Standstill _standstill;
    private readonly Watch _failsafes;
    private readonly Readings _wheelsOnly = new();
    private readonly float[] _noState = new float[0];
    private readonly Snapshot _snapshot;

    /// <exception cref="ArgumentException">With the reason that <see cref="Problem"/> gives.</exception>
    public Controller(Settings settings, Mission mission)
        : this(settings, mission, checksAll: false)
    {
    }

    /// <param name="checksAll">Look at every obstacle in every period, to show that skipping them changes nothing.</param>
    internal Controller(Settings settings, Mission mission, bool checksAll)
    {
        if (Problem(settings, mission) is string problem)
        {
            throw new ArgumentException(problem);
        }

        Gains = new Gains(settings, mission);
        _estimator = new PoseEstimator(settings, mission, Gains);
        _pose = _estimator.Pose;
        _sightings = _estimator.Scan == null ? null : new Sightings(settings, mission, Gains);
        _lidarFailsafe = _sightings == null ? null : new LidarFailsafe();
        _boundaries = new Boundaries(settings, mission, Gains, _sightings, checksAll);
        _target = new Target(mission, Gains, _boundaries.IsCramped(mission.StartX, mission.StartY));
        _run = new RunSupervisor(mission, Gains);
        _explorer = Explorer.For(settings, mission, Gains, _boundaries, _sightings);
        _descent = new Descent(settings, Gains);
        _law = new SlidingModeLaw(_boundaries.Rows);
        _unicycle = new Unicycle(settings, Gains);
        _left = new WheelLoop(settings, Gains);
        _right = new WheelLoop(settings, Gains);
        _standstill = new Standstill(settings, Gains);
        _failsafes = new Watch(settings, Gains);
        _snapshot = new Snapshot(ListState);

        // After the snapshot, so that Start restores a run that has yet to finish.
        _run.Finish();
    }

    /// <summary>The constants derived from the robot and the period.</summary>
    public Gains Gains { get; }

    /// <summary>The length of an array in which <see cref="SaveState"/> can keep the whole state of this controller.</summary>
    public int FullStateLength => _snapshot.Length;

    /// <summary>Where the robot believes that it is.</summary>
    public Odometry Odometry => _pose;

    /// <summary>The duty for the left motor, from -1 to 1.</summary>
    public float LeftDuty => _left.Duty;

    /// <summary>The duty for the right motor, from -1 to 1.</summary>
    public float RightDuty => _right.Duty;

    /// <summary>The speed that the left wheel is asked for, in m/s.</summary>
    public float LeftSpeed => _unicycle.LeftSpeed;

    /// <summary>The speed that the right wheel is asked for, in m/s.</summary>
    public float RightSpeed => _unicycle.RightSpeed;

    /// <summary>How the run ends. It is known while the robot is still braking.</summary>
    public Outcome Outcome => _run.Outcome;

    /// <summary>Why a failsafe ended the run, if one did.</summary>
    public Fault Fault => _run.Fault;

    /// <summary>True, with both duties zero, before a run and once it has ended.</summary>
    public bool IsFinished => _run.IsFinished;

    /// <summary>Whether the robot has a gyro, and so can tell when it <see cref="IsSlipping"/>.</summary>
    public bool HasGyro => _estimator.Gyro != null;

    /// <summary>Whether the wheels disagree with a sound gyro. The run goes on meanwhile.</summary>
    public bool IsSlipping => _estimator.Gyro is { IsSlipping: true };

    /// <summary>Null unless one is fitted.</summary>
    internal Gyro? Gyro => _estimator.Gyro;

    /// <summary>Whether the robot is following a boundary to get round it, and not heading for its target.</summary>
    public bool IsFollowing => _explorer is { IsFollowing: true };

    /// <summary>Metres left to the goal, along the route.</summary>
    public float Remaining => _target.Remaining;

    /// <summary>The smallest h, in metres; <see cref="float.MaxValue"/> with no obstacles. It looks at them all.</summary>
    public float SmallestH => _boundaries.SmallestH(_pose);

    /// <summary>The multiplier of one active row, in m/s; 0 while the law does not act.</summary>
    public float FirstMultiplier => _law.Multiplier(first: true);

    /// <summary>The multiplier of the other, when two are active.</summary>
    public float SecondMultiplier => _law.Multiplier(first: false);

    /// <summary>A cheap digest of the pose and the duties, into which all the rest of the state feeds.</summary>
    public int Checksum
    {
        get
        {
            const float Scale = 1 << 30;
            long pose = (long)(_pose.X * Scale) + (3 * (long)(_pose.Y * Scale));
            long duties = (7 * (long)(_left.Duty * Scale)) + (11 * (long)(_right.Duty * Scale));
            return unchecked((int)(pose + (5 * (long)(_pose.Sin * Scale)) + duties));
        }
    }

    internal bool IsReady => _estimator.IsReady;

    internal Odometry RawOdometry => _estimator.Odometry;

    internal float WantedSpeed => 0.5f * (LeftSpeed + RightSpeed);

    internal float WantedTurnRate => 0.5f * (RightSpeed - LeftSpeed) / Gains.HalfTrack;

    internal float NearestH => SmallestH;

    /// <summary>Roughly what the last step cost beyond one on an empty floor, in hundreds of instructions.</summary>
    internal int Effort => _boundaries.Effort + (_law.Second == Rows.None ? 0 : 4);

    /// <summary>Why this robot cannot run this mission, or null when it can.</summary>
    public static string? Problem(Settings settings, Mission mission) =>
        settings.Problem()
        ?? mission.Problem()
        ?? LidarDecoder.Problem(settings, mission.Control)
        ?? new Gains(settings, mission.Control).Problem();

    /// <summary>Begins a run afresh, from rest at the mission's start, with the encoders showing these counts.</summary>
    public void Start(int leftCount, int rightCount) => Resume(_noState, leftCount, rightCount);

    /// <summary>Carries on from a saved state. It looks at every obstacle, so it takes longer than a step.</summary>
    public void Resume(float[] state, int leftCount, int rightCount)
    {
        _estimator.Recount(leftCount, rightCount);
        _snapshot.Restore(state);
        _boundaries.Reset(_pose);
        _law.Stop();
    }

    /// <summary>Copies all that a run depends on, besides its settings, mission and inputs. Allocates nothing.</summary>
    public void SaveState(float[] state) => _snapshot.Save(state);

    /// <summary>One period of a robot that has only encoders. The counts are their raw totals, and may wrap.</summary>
    public void Step(int leftCount, int rightCount, int elapsedMicroseconds)
    {
        _wheelsOnly.Begin(leftCount, rightCount, elapsedMicroseconds);
        Step(_wheelsOnly);
    }

    /// <summary>One period: readings, pose, target, boundaries, law, wheel speeds, wheel loops, safety, duties.</summary>
    public void Step(Readings readings)
    {
        if (_run.IsFinished)
        {
            return;
        }

        // The interpreter reads a local in a third of the time of a field.
        Odometry pose = _pose;
        Target target = _target;
        Boundaries boundaries = _boundaries;

        int microseconds = readings.ElapsedMicroseconds;
        if (microseconds < ShortestMicroseconds)
        {
            microseconds = ShortestMicroseconds;
        }

        float elapsed = 1e-6f * microseconds;
        _estimator.Update(readings, elapsed, isDriven: LeftDuty != 0f || RightDuty != 0f);
        if (!Look(readings, elapsed))
        {
            return;
        }

        target.Update(pose, _unicycle.Speed);
        _run.Update(target, pose, microseconds, elapsed);
        if (_run.IsDriving)
        {
            boundaries.Update(pose, target.ToPlace);
            if (_explorer == null)
            {
                _descent.Update(target, boundaries.Rows);
            }
            else
            {
                Explore(_explorer, elapsed);
            }

            // Where no velocity satisfies every row the law gives zero, and the run soon ends for want of progress.
            _law.Solve(_descent.X, _descent.Y, _descent.ViolatedRow);
            _unicycle.Steer(_law.X, _law.Y, pose, boundaries.Lever, boundaries.FreeDistance);
            boundaries.Prediction?.Update(_law, _unicycle, pose, boundaries.Lever);
        }
        else
        {
            bool motorsAreOff = Halt(microseconds, elapsed);
            if (motorsAreOff)
            {
                return;
            }
        }

        _left.Update(_unicycle.LeftSpeed, elapsed, pose.LeftTravel);
        _right.Update(_unicycle.RightSpeed, elapsed, pose.RightTravel);

        Fault fault = _failsafes.Check(_descent, _left, _right, pose, elapsed);
        if (fault != Fault.None)
        {
            Abort(fault);
        }
    }

    /// <summary>Ends the run at once with both duties zero: for a fault, or with none because the user said so.</summary>
    public void Abort(Fault fault)
    {
        _run.Abort(fault);
        _law.Stop();
        _unicycle.Stop();
        _left.Stop();
        _right.Stop();
    }

    // What steers the robot comes first, so that it fits in StateLength.
    private void ListState(StateList state)
    {
        _estimator.Odometry.List(state);
        _target.List(state);
        _run.List(state);
        _boundaries.List(state);
        _descent.List(state);
        _unicycle.List(state);
        _standstill.List(state);
        _left.List(state);
        _right.List(state);
        _failsafes.Left.List(state);
        _failsafes.Right.List(state);
        _estimator.ListSensors(state);
        _sightings?.List(state);
        _lidarFailsafe?.List(state);
        _explorer?.List(state);
    }

    // The robot stands until its sensors are ready, and a fault of theirs ends the run.
    private bool Look(Readings readings, float elapsed)
    {
        Fault fault = _estimator.Fault;
        if (_sightings != null && fault == Fault.None)
        {
            _sightings.Update(readings, _estimator.Odometry, _estimator.Distance, _estimator.Turn, elapsed);
            fault = _lidarFailsafe!.Check(_sightings, elapsed);
        }

        if (fault != Fault.None)
        {
            Abort(fault);
        }

        return fault == Fault.None && _estimator.IsReady && _lidarFailsafe is not { IsReady: false };
    }

    // Lets the explorer choose the descent, and passes on what it asks of the target and the run.
    private void Explore(Explorer explorer, float elapsed)
    {
        explorer.Update(_target, _pose, elapsed);
        if (explorer.IsLeading)
        {
            _descent.Take(explorer.X, explorer.Y, _pose, _boundaries.Rows);
        }
        else
        {
            _descent.Update(_target, _boundaries.Rows);
        }

        if (explorer.Lead > _target.Distance)
        {
            _target.RunAhead(explorer.Lead);
        }

        if (explorer.IsTrapped)
        {
            _run.End(Outcome.Blocked);
        }
        else if (explorer.IsMakingWay)
        {
            _run.AllowDetour();
        }
    }

    // The robot brakes, or turns to the goal's heading. Once it stands, its motors lose their power and this gives true.
    private bool Halt(int microseconds, float elapsed)
    {
        _law.Stop();
        _standstill.Update(_unicycle, _pose, elapsed);
        bool stands = _standstill.HasCome;
        if (stands)
        {
            _left.Stop();
            _right.Stop();
            if (_run.Outcome == Outcome.Reached && _estimator.IsInDoubt)
            {
                return true;
            }

            _run.Stand(_target, _pose, microseconds);
        }

        if (_run.FinalTurn != null && _run.FinalTurn.Steer(_unicycle, _pose))
        {
            return false;
        }

        _unicycle.Brake();
        return stands;
    }
}
