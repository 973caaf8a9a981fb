using System.Numerics;
using MathNet.Numerics.Statistics;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using static System.FormattableString;

namespace SmcRobot.Desktop.Checking;

/// <summary>Finds the gyro and sees that it is alive. <see cref="GyroLevelling"/> then finds how it is mounted.</summary>
internal static class GyroStage
{
    private const int Readings = 40;

    // The data sheet allows 20 degrees a second at room temperature, and as much again for heat and cold.
    private const double LargestBias = 40;

    // In degrees a second. A run could not take the bias from a reading that shakes more.
    private const double LargestNoise = 0.3;

    private static readonly TimeSpan TimeToWake = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan ReadingInterval = TimeSpan.FromMilliseconds(20);

    public static string? Run(CheckSession check)
    {
        if (!check.Keeper.Settings.IsSet(SettingTable.Gyro))
        {
            return null;
        }

        check.Robot.WaitUntilIdle();
        List<GyroReading> readings = ReadAWhile(check.Robot);
        if (Absence(readings[^1], check.Keeper.Settings) is { } absence)
        {
            return absence;
        }

        double[] rates = [.. readings.Select(reading => double.RadiansToDegrees(reading.TurnRate / GyroChip.CountsPerRadianPerSecond))];
        Vector3 gravity = readings.Aggregate(Vector3.Zero, (sum, reading) => sum + reading.Gravity) / readings.Count;
        string? gravityProblem = GyroLevelling.Problem(gravity, readings[^1].HasAllAxes);
        Vector3 up = gravityProblem == null ? GyroLevelling.UpOf(gravity) : Vector3.UnitZ;
        var gyro = new GyroFindings(NameOf(readings[^1].Identity), rates.Mean(), rates.StandardDeviation(), FacesDown: up.Z < 0)
        {
            TiltDeg = GyroLevelling.TiltOf(up),
        };
        check.Result.Gyro = gyro;
        if (rates.Distinct().Count() == 1)
        {
            return "The gyro's reading never changes, so it is asleep or broken. Look at its 3.3 V and ground wires.";
        }

        if (gyro.NoiseDegS > LargestNoise)
        {
            return "The gyro's reading is unsteady. Put the robot on a stand, let go of it, and fix the gyro's board firmly.";
        }

        if (Math.Abs(gyro.BiasDegS) > LargestBias)
        {
            return Invariant($"The gyro reads {gyro.BiasDegS:0} degrees a second at rest, which no sound chip does. Replace it.");
        }

        return gravityProblem ?? GyroLevelling.Run(check, up);
    }

    private static List<GyroReading> ReadAWhile(RobotClient robot)
    {
        GyroReading woken = GyroReading.Of(robot, wake: true);
        if (woken.State != GyroState.Working)
        {
            return [woken];
        }

        robot.Exchange.Pause(TimeToWake);
        List<GyroReading> readings = [GyroReading.Of(robot)];
        while (readings.Count < Readings && readings[^1].State == GyroState.Working)
        {
            robot.Exchange.Pause(ReadingInterval);
            readings.Add(GyroReading.Of(robot));
        }

        return readings;
    }

    private static string? Absence(GyroReading reading, Settings settings) => reading.State switch
    {
        GyroState.Working => null,
        GyroState.NotFitted => "The board started without a gyro in its settings. Switch the robot off and on, then run this again.",
        GyroState.NoAnswer => "The gyro does not answer. Look at its 3.3 V and ground wires, and that "
            + Invariant($"SDA goes to GPIO {settings[SettingTable.GyroSdaPin]} and SCL to GPIO {settings[SettingTable.GyroSclPin]}."),
        GyroState.DeadBus => "The gyro's bus is held low. Look for a short on SDA or SCL, or a gyro without power; then switch off and on.",
        _ => $"The chip on the gyro's bus, whose identity is 0x{reading.Identity:X2}, does not work as an MPU-6050. Replace it.",
    };

    private static string NameOf(int identity) => identity switch
    {
        0x70 => "MPU-6500",
        0x71 => "MPU-9250",
        0x72 => "a copy of the MPU-6050",
        0x73 => "MPU-9255",
        0x74 => "MPU-6515",
        0x75 => "a copy of the MPU-6500",
        0x98 => "ICM-20689",
        _ => "MPU-6050",
    };
}

/// <summary>The gyro as `check` found it. The bias and the noise's standard deviation are in degrees a second.</summary>
public sealed record GyroFindings(string Chip, double BiasDegS, double NoiseDegS, bool FacesDown)
{
    /// <summary>How far its board is from level, in degrees: 90 on its edge.</summary>
    public double TiltDeg { get; init; }

    internal string Mounting => TiltDeg switch
    {
        0 => $"facing {Facing}",
        90 => "on its edge",
        _ => Invariant($"facing {Facing} at a tilt of {TiltDeg:0} degrees"),
    };

    private string Facing => FacesDown ? "down" : "up";
}
