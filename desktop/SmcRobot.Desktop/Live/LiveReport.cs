using SmcRobot.Core;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Scanning;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Live;

internal enum LiveState
{
    Resting,

    /// <summary>It stands while it gets ready, as when it takes the gyro's bias.</summary>
    Starting,
    Driven,
    GoingToGoal,
    Faulted,
}

/// <summary>A speed in m/s, forward positive, and a turn rate in rad/s, anticlockwise positive.</summary>
internal readonly record struct Velocity(double Speed, double TurnRate);

/// <summary>What a robot that is driven live says of itself at one moment.</summary>
internal sealed record LiveReport
{
    public TimeSpan Time { get; init; }

    public LiveState State { get; init; }

    public Fault Fault { get; init; }

    /// <summary>How the last goal ended; none while the robot is on its way.</summary>
    public Outcome GoalOutcome { get; init; }

    /// <summary>The pose by the wheels and the gyro alone, which never jumps.</summary>
    public Pose Odometry { get; init; }

    /// <summary>The pose in the scenario's frame.</summary>
    public Pose OnMap { get; init; }

    /// <summary>Known only of a virtual robot.</summary>
    public Pose? Truth { get; init; }

    public Velocity Measured { get; init; }

    /// <summary>What the guidance asked for.</summary>
    public Velocity Wanted { get; init; }

    /// <summary>What the safety filter and the drive's limits made of it.</summary>
    public Velocity Allowed { get; init; }

    /// <summary>Metres beyond the nearest boundary; null with none near.</summary>
    public double? H { get; init; }

    /// <summary>Metres left to the goal.</summary>
    public double Remaining { get; init; }

    public double BatteryVolts { get; init; }

    /// <summary>The newest of each sector, packed as the core's hits are, and as it lies from where the lidar is now.</summary>
    public int[] Hits { get; init; } = [];

    /// <summary>Every point of the lidar's newest turn, oldest first. Null over a cable, which carries only the hits.</summary>
    public ScanPoint[]? Turn { get; init; }

    public bool IsTouring { get; init; }
}
