using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Safety;

namespace SmcRobot.Core.Estimator;

/// <summary>The first stage of a step. It turns the counts, the gyro's reading and the lidar's hits into the robot's pose.</summary>
internal sealed class PoseEstimator
{
    // Counts are believed up to this many times the top speed, which allows for two wheels and a profile not yet measured.
    private const float PlausibleSpeeds = 4f;

    // A reading may also be this many seconds late, and this many counts out.
    private const float Lateness = 0.01f;
    private const float SpareCounts = 3f;

    private readonly float _plausibleSpeed;
    private readonly float _plausibleJitter;

    internal PoseEstimator(Settings settings, Mission mission, Gains gains)
    {
        _plausibleSpeed = PlausibleSpeeds * settings[SettingTable.TopSpeed];
        _plausibleJitter = (Lateness * _plausibleSpeed) + (SpareCounts * gains.MetresPerCount);
        Odometry = new Odometry(settings);
        Odometry.Place(mission.StartX, mission.StartY, mission.StartCos, mission.StartSin);
        Gyro = settings.IsSet(SettingTable.Gyro) ? new Gyro(settings, gains) : null;
        Scan = settings.IsSet(SettingTable.RangeSensor) ? new Scan(settings) : null;
        Fix = Scan != null && mission.FixMap != null ? new PositionFix(mission.FixMap, settings, Scan, Odometry) : null;
        Pose = Fix == null ? Odometry : Fix.Pose;
    }

    /// <summary>Dead reckoning. It drifts but never jumps, so what the lidar has seen is remembered in its frame.</summary>
    internal Odometry Odometry { get; }

    /// <summary>Where the robot believes that it is, in the frame of the goal and the known obstacles. It counts no wheels.</summary>
    internal Odometry Pose { get; }

    /// <summary>Null unless one is fitted.</summary>
    internal Gyro? Gyro { get; }

    /// <summary>This period's hits. Null unless a lidar is fitted.</summary>
    internal Scan? Scan { get; }

    /// <summary>Null unless a lidar is fitted and the mission has a map for it.</summary>
    internal PositionFix? Fix { get; }

    /// <summary>Metres that the robot moved forward in this period.</summary>
    internal float Distance => Gyro == null ? Odometry.WheelDistance : Gyro.Distance;

    /// <summary>Radians that it turned anticlockwise.</summary>
    internal float Turn => Gyro == null ? Odometry.WheelTurn : Gyro.Turn;

    /// <summary>False while the robot must stand for the pose's sake.</summary>
    internal bool IsReady => (Gyro == null || Gyro.IsReady) && (Fix == null || Fix.IsReady);

    /// <summary>True while a robot that has arrived should stand a moment longer, to test its sensors.</summary>
    internal bool IsInDoubt => Gyro != null && Gyro.IsInDoubt;

    /// <summary>Why this period's pose cannot be trusted, if it cannot.</summary>
    internal Fault Fault { get; private set; }

    /// <summary>Declares what the encoders show now.</summary>
    internal void Recount(int leftCount, int rightCount) =>
        Odometry.Reset(Odometry.X, Odometry.Y, Odometry.Cos, Odometry.Sin, leftCount, rightCount);

    /// <param name="isDriven">Whether a motor has had power since the last readings.</param>
    internal void Update(Readings readings, float elapsed, bool isDriven)
    {
        float plausibleTravel = (_plausibleSpeed * elapsed) + _plausibleJitter;
        if (!Odometry.CountWheels(readings.LeftCount, readings.RightCount, plausibleTravel))
        {
            Fault = Fault.CountJump;
            return;
        }

        Gyro?.Update(readings.TurnRate, Odometry, isDriven, elapsed);
        Odometry.Move(Distance, Turn);
        Scan?.Update(readings, Distance / elapsed, Turn / elapsed);
        Fix?.Update(Distance, Turn, elapsed);
        Fault = Gyro != null && Gyro.Fault != Fault.None ? Gyro.Fault
            : Fix != null && Fix.Doubt.IsLost ? Fault.Lost
            : Fault.None;
    }

    /// <summary>All but the odometry, which comes first in a controller's state.</summary>
    internal void ListSensors(StateList state)
    {
        Gyro?.List(state);
        Fix?.List(state);
    }
}
