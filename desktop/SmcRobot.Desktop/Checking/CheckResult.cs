namespace SmcRobot.Desktop.Checking;

/// <summary>What `check` found. It stops at the first stage that fails, and leaves the later figures null.</summary>
public sealed record CheckResult
{
    private readonly List<string> _warnings = [];

    public bool Passed => Problem == null;

    /// <summary>Why the robot is not ready, for the user; null when it is.</summary>
    public string? Problem { get; internal set; }

    public double BatteryVolts { get; internal set; }

    /// <summary>Null for a robot without one.</summary>
    public GyroFindings? Gyro { get; internal set; }

    /// <summary>Every fault found, those that the firmware now makes up for included.</summary>
    public IReadOnlyList<WiringFault> Wiring { get; internal set; } = [];

    /// <summary>As counted while the operator turned the wheel.</summary>
    public double? LeftCountsPerTurn { get; internal set; }

    public double? RightCountsPerTurn { get; internal set; }

    public MotorModel? LeftMotor { get; internal set; }

    public MotorModel? RightMotor { get; internal set; }

    /// <summary>The wheel loops' gains, which the board derives from the measured lag.</summary>
    public double? WheelProportionalGain { get; internal set; }

    public double? WheelIntegralGain { get; internal set; }

    public bool Saved { get; internal set; }

    /// <summary>Null with no lidar, or one that sends no good frame.</summary>
    public LidarHealth? Lidar { get; internal set; }

    /// <summary>The direction of the lidar's front, as the bottle showed it.</summary>
    public double? LidarAngleRad { get; internal set; }

    /// <summary>Whether the lidar hangs upside down, as the bottle showed it.</summary>
    public bool? LidarUpsideDown { get; internal set; }

    public LoopTiming? Loop { get; internal set; }

    public IReadOnlyList<string> Warnings => _warnings;

    internal void Warn(string warning) => _warnings.Add(warning);
}

/// <summary>The loop during a short run, in seconds: its period, the most work in one, and how many ran late.</summary>
public readonly record struct LoopTiming(double PeriodS, double WorstWorkS, int Overruns);
