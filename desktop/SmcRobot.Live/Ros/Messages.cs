namespace SmcRobot.Live.Ros;

[Ros("tf2_msgs/TFMessage")]
internal sealed record TransformList(TransformStamped[] Transforms);

[Ros("nav_msgs/Odometry")]
internal sealed record RosOdometry(Header Header, string ChildFrameId, PoseWithCovariance Pose, TwistWithCovariance Twist);

[Ros("nav_msgs/Path")]
internal sealed record RosPath(Header Header, PoseStamped[] Poses);

[Ros("nav_msgs/MapMetaData")]
internal sealed record MapMetaData(Stamp MapLoadTime, float Resolution, uint Width, uint Height, RosPose Origin);

[Ros("nav_msgs/OccupancyGrid")]
internal sealed record OccupancyGrid(Header Header, MapMetaData Info, sbyte[] Data);

[Ros("sensor_msgs/LaserScan")]
internal sealed record LaserScan(
    Header Header,
    float AngleMin,
    float AngleMax,
    float AngleIncrement,
    float TimeIncrement,
    float ScanTime,
    float RangeMin,
    float RangeMax,
    float[] Ranges,
    float[] Intensities);

[Ros("sensor_msgs/BatteryState")]
internal sealed record BatteryState(
    Header Header,
    float Voltage,
    float Temperature,
    float Current,
    float Charge,
    float Capacity,
    float DesignCapacity,
    float Percentage,
    byte PowerSupplyStatus,
    byte PowerSupplyHealth,
    byte PowerSupplyTechnology,
    bool Present,
    float[] CellVoltage,
    float[] CellTemperature,
    string Location,
    string SerialNumber)
{
    /// <summary>A battery of which only the voltage is known.</summary>
    public static BatteryState Of(Header header, float volts) =>
        new(header, volts, float.NaN, float.NaN, float.NaN, float.NaN, float.NaN, float.NaN, 0, 0, 0, true, [], [], "", "");
}

[Ros("diagnostic_msgs/KeyValue")]
internal sealed record KeyValue(string Key, string Value);

[Ros("diagnostic_msgs/DiagnosticStatus")]
internal sealed record DiagnosticStatus(byte Level, string Name, string Message, string HardwareId, KeyValue[] Values)
{
    public const byte Ok = 0;
    public const byte Error = 2;
}

[Ros("diagnostic_msgs/DiagnosticArray")]
internal sealed record DiagnosticArray(Header Header, DiagnosticStatus[] Status);

[Ros("rcl_interfaces/Log")]
internal sealed record Log(Stamp Stamp, byte Level, string Name, string Msg, string File, string Function, uint Line)
{
    public const byte Info = 20;
    public const byte Warning = 30;
    public const byte Error = 40;
}
