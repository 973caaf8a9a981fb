using System;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;

namespace SmcRobot.Firmware.Drivers;

/// <summary>How the gyro's chip lies in the robot. It gives the reading that a level chip, facing the same way up, would give.</summary>
internal sealed class GyroMount
{
    // The vertical, along each of the chip's axes.
    private readonly float _x;
    private readonly float _y;
    private readonly float _z;

    internal GyroMount(Settings settings)
    {
        // The core itself turns round the reading of a chip that faces down.
        float sign = settings.IsSet(SettingTable.GyroReversed) ? -1f : 1f;
        _x = sign * settings[SettingTable.GyroTiltX];
        _y = sign * settings[SettingTable.GyroTiltY];
        _z = (float)Math.Sqrt(Scalar.Larger(1f - (_x * _x) - (_y * _y), 0f));
        IsLevel = _x == 0f && _y == 0f;
    }

    /// <summary>The z axis alone then feels the robot's turns.</summary>
    internal bool IsLevel { get; }

    /// <summary>The rate about the vertical, from those about the chip's axes. It is clipped if any of them is.</summary>
    internal float AboutVertical(int x, int y, int z) =>
        GyroChip.IsClipped(x) || GyroChip.IsClipped(y) || GyroChip.IsClipped(z) ? GyroChip.FullScale : (_x * x) + (_y * y) + (_z * z);
}
