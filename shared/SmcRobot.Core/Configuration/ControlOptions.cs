namespace SmcRobot.Core.Configuration;

/// <summary>A mission's choices for the law. <see cref="Gains"/> derives those that are left at zero.</summary>
public sealed class ControlOptions
{
    /// <summary>In seconds: 50 periods a second.</summary>
    public const float DefaultPeriod = 0.02f;

    /// <summary>The shortest period, in seconds.</summary>
    public const float MinimumPeriod = 0.002f;

    /// <summary>The longest period, in seconds.</summary>
    public const float MaximumPeriod = 0.1f;

    /// <summary>The least gain that can be chosen, in m/s.</summary>
    public const float MinimumGain = 0.02f;

    /// <summary>The greatest gain that can be chosen, in m/s.</summary>
    public const float MaximumGain = 100f;

    /// <summary>The widest boundary layer that can be chosen, in metres.</summary>
    public const float MaximumBoundaryLayer = 50f;

    /// <summary>In seconds. An ESP32 needs this long for a period in which it also reads a lidar.</summary>
    internal const float DefaultLidarPeriod = 0.03f;

    /// <summary>In seconds. Reading, checking, signing and sending datagrams takes most of one more tick.</summary>
    internal const float DefaultWifiPeriod = 0.03f;

    internal const float DefaultWifiLidarPeriod = 0.04f;

    private float _period = DefaultPeriod;
    private bool _isPeriodChosen;

    /// <summary>The law that sets how fast the robot may near an obstacle.</summary>
    public SwitchingKind Switching { get; set; }

    /// <summary>tau, the loop's period, in seconds.</summary>
    public float Period
    {
        get => _period;
        set
        {
            _period = value;
            _isPeriodChosen = true;
        }
    }

    /// <summary>K, the fastest approach to a boundary, in m/s.</summary>
    public float Gain { get; set; }

    /// <summary>eps, the width of the layer in which the law acts, in metres.</summary>
    public float BoundaryLayer { get; set; }

    /// <summary>Lets <see cref="BoundaryLayer"/> be thinner than tau K + delta, to study the chattering that follows.</summary>
    public bool AllowsThinLayer { get; set; }

    /// <summary>The same law for a board too slow for <see cref="Period"/>; its layer is derived again.</summary>
    public ControlOptions SlowedTo(float period) => new() { Switching = Switching, Period = period, Gain = Gain };

    /// <summary>These options with the period that suits a robot, unless they choose one, or a layer that was meant for one.</summary>
    internal ControlOptions SuitedTo(Settings robot, bool isOverWifi = false)
    {
        bool hasLidar = robot.IsSet(SettingTable.RangeSensor);
        float period = isOverWifi ? (hasLidar ? DefaultWifiLidarPeriod : DefaultWifiPeriod) : DefaultLidarPeriod;
        return (hasLidar || isOverWifi) && !_isPeriodChosen && BoundaryLayer == 0f ? SlowedTo(period) : this;
    }

    /// <summary>Why a value is out of range, or null when none is.</summary>
    public string? Problem() =>
        Limits.Problem("switching", (int)Switching, 0f, (int)SwitchingKind.SuperTwisting, "")
        ?? Limits.Problem("period", Period, MinimumPeriod, MaximumPeriod, "s")
        ?? Limits.Problem("boundary_layer", BoundaryLayer, 0f, MaximumBoundaryLayer, "m")
        ?? (Limits.Within(Gain, 0f, 0f) ? null : Limits.Problem("gain", Gain, MinimumGain, MaximumGain, "m/s"));
}
