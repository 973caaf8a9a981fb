using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Estimator;

/// <summary>What a reading of the MPU-6050 means, with the range and filter that the driver chooses. From its data sheet.</summary>
internal static class GyroChip
{
    /// <summary>On the range of 500 degrees a second.</summary>
    internal const float CountsPerDegreePerSecond = 65.5f;
    internal const float CountsPerRadianPerSecond = CountsPerDegreePerSecond * 57.29578f;

    /// <summary>Any faster turn reads as this, or as one less than its negative.</summary>
    internal const int FullScale = 32767;

    /// <summary>How late the chip's 10 Hz filter makes a reading, in seconds.</summary>
    internal const float Delay = 0.0134f;

    internal static bool IsClipped(int reading) => reading is <= -FullScale or >= FullScale;

    /// <summary>The robot's anticlockwise rate, in rad/s, for each count of its own gyro as that is mounted.</summary>
    internal static float RatePerCount(Settings settings)
    {
        float rate = settings[SettingTable.GyroScale] / CountsPerRadianPerSecond;
        return settings.IsSet(SettingTable.GyroReversed) ? -rate : rate;
    }
}
