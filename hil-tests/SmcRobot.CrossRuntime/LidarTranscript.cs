using System;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Plant;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.CrossRuntime;

/// <summary>
/// A robot that explores its way out of a pocket that it was not told of, from the lidar's bytes to the duties. The simulated
/// lidar's sines differ between runtimes, so this one turns its beam by multiplying, and looks from the odometry's pose.
/// </summary>
public sealed class LidarTranscript
{
    public const string Name = "lidar";
    public const int Periods = 600;

    private const int PeriodMicroseconds = 20000;
    private const int PointsPerPeriod = 90;

    // From one point to the next the beam turns 0.8 degrees.
    private const int Pitch = 80;
    private const double PitchCos = 0.9999025240093042;
    private const double PitchSin = 0.013962180339145272;

    private readonly SimulatedWorld _world = new();
    private readonly LidarErrors _errors = new(new SeededRandom(5));
    private readonly Ld19Frame _frame = new();
    private readonly LidarLine _line = new();
    private double _beamCos = 1;
    private double _beamSin;
    private int _points;

    /// <summary>A line a period: the bits of both duties and of the first multiplier, the state's checksum, and the hits.</summary>
    public static void Write(LineWriter write) => new LidarTranscript().Run(write);

    private void Run(LineWriter write)
    {
        // The pocket, and then a room that keeps the rays short.
        AddWalls(new[] { 0.7, 0.35, 1, 0.35, 1, -0.3, 0.7, -0.3 });
        AddWalls(new[] { -0.4, 1.1, 3.5, 1.1, 3.5, -1.1, -0.4, -1.1, -0.4, 1.1 });

        var settings = new Settings { [SettingTable.RangeSensor] = (int)RangeSensorKind.Ld19 };
        var controller = new Controller(settings, new Mission { GoalX = 3f, Explores = true });
        var robot = new SimulatedRobot(settings, PlantKind.Calibrated, seed: 3);
        var decoder = new LidarDecoder(settings, _line);
        var readings = new Readings();
        controller.Start(0, 0);
        for (int period = 0; period < Periods && !controller.IsFinished; period++)
        {
            robot.Advance(PeriodMicroseconds);
            Sweep(controller);
            readings.Begin(robot.Left.Count, robot.Right.Count, PeriodMicroseconds);
            readings.HitCount = decoder.Decode(readings.Hits);
            controller.Step(readings);
            robot.SetDuties(controller.LeftDuty, controller.RightDuty);

            string line = Name + ControlTranscript.Bits(controller.LeftDuty) + ControlTranscript.Bits(controller.RightDuty)
                + ControlTranscript.Bits(controller.FirstMultiplier)
                + " " + BitConverter.ToString(BitConverter.GetBytes(controller.Checksum));
            for (int index = 0; index < readings.HitCount; index++)
            {
                line += " " + readings.Hits[index];
            }

            write(line);
        }
    }

    private void AddWalls(double[] corners)
    {
        for (int at = 0; at + 3 < corners.Length; at += 2)
        {
            _world.AddWall(corners[at], corners[at + 1], corners[at + 2], corners[at + 3]);
        }
    }

    private void Sweep(Controller controller)
    {
        var pose = controller.Odometry;
        for (int left = PointsPerPeriod; left > 0; left--)
        {
            double cos = (pose.Cos * _beamCos) - (pose.Sin * _beamSin);
            double sin = (pose.Sin * _beamCos) + (pose.Cos * _beamSin);
            _errors.Measure(_frame, _points % Ld19.FramePoints, _world.Cast(pose.X, pose.Y, cos, sin, reach: 5));
            _points++;
            if (_points % Ld19.FramePoints == 0)
            {
                _frame.Seal(3600, (_points - Ld19.FramePoints) * Pitch, (_points - 1) * Pitch, milliseconds: 0);
                _line.Send(_frame.Bytes, 0, _errors.Damage(_frame.Bytes));
            }

            double turnedCos = (_beamCos * PitchCos) + (_beamSin * PitchSin);
            _beamSin = (_beamSin * PitchCos) - (_beamCos * PitchSin);
            _beamCos = turnedCos;
            _line.AdvanceTo(_points * 1e6 / Ld19.PointsPerSecond);
        }
    }
}
