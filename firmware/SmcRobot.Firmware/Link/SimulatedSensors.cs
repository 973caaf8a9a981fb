using System;
using SmcRobot.Core;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Failsafes;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Firmware.Link;

/// <summary>One period with the PC as the plant: its readings come by the link, and the duties go back the same way.</summary>
internal sealed class SimulatedSensors
{
    internal const int LongestPayload = FixedPayload + SensorFormat.MostBytes;

    // Both counts, the elapsed time and the battery. A gyro's and a lidar's readings may follow.
    private const int FixedPayload = 14;

    private readonly Robot _robot;
    private readonly Session _session;
    private readonly BatteryGuard _battery;
    private readonly Pacer _pacer;
    private readonly Readings _readings = new();
    private readonly byte[] _sensorBytes = new byte[SensorFormat.MostBytes];

    internal SimulatedSensors(Robot robot, Session session, BatteryGuard battery, Pacer pacer)
    {
        _robot = robot;
        _session = session;
        _battery = battery;
        _pacer = pacer;
    }

    internal Refusal Step(FrameReader request, FrameWriter reply)
    {
        Robot robot = _robot;
        if (robot.Run is not Run run || !robot.IsSimulated)
        {
            return Refusal.Ended;
        }

        int sensorLength = request.Length - FixedPayload;
        if (sensorLength < 0 || sensorLength > SensorFormat.MostBytes)
        {
            return Refusal.Invalid;
        }

        _readings.Begin(request.ReadInt32(), request.ReadInt32(), request.ReadInt32());
        _readings.SetTurnRate(Readings.NoTurnRate);
        int supply = request.ReadUInt16();
        if (sensorLength > 0 && !ReadSensors(request, sensorLength))
        {
            return Refusal.Invalid;
        }

        if (robot.Activity == Activity.RealTime && _session.Version >= Protocol.AnswersFirstVersion)
        {
            run.Defer(_readings);
        }
        else
        {
            run.StepSimulated(_readings);
        }

        Fault fault = Watch(run, 0.01f * (supply & ~Protocol.HostIsSilent), isHostHeard: supply < Protocol.HostIsSilent);

        Controller controller = run.Record.Controller;
        bool isFinished = controller.IsFinished;
        reply.WriteUInt16((int)controller.Outcome | (isFinished ? 0x80 : 0) | ((int)controller.Fault << 8));
        if (robot.Activity == Activity.Lockstep)
        {
            WriteSample(controller, reply);
        }
        else
        {
            WriteDutiesAndTimes(controller, run.Stopwatch, _pacer, reply);
        }

        if (isFinished || fault != Fault.None)
        {
            robot.Stop(isFinished ? controller.Fault : fault);
        }

        return Refusal.None;
    }

    // In real time the board's own guards watch the battery and the link, and end the run themselves.
    private Fault Watch(Run run, float volts, bool isHostHeard)
    {
        if (run.Failsafes is LockstepFailsafes failsafes)
        {
            _robot.Host.Hear();
            return failsafes.Check(_readings.ElapsedMicroseconds, volts, isHostHeard);
        }

        _battery.Supply(volts);
        if (isHostHeard)
        {
            _robot.Host.Hear();
        }
        else
        {
            _robot.Host.Miss();
        }

        return Fault.None;
    }

    // False when the bytes are not one period's readings.
    private bool ReadSensors(FrameReader request, int length)
    {
        request.ReadBytes(_sensorBytes, 0, length);
        if (SensorFormat.LengthOf(_sensorBytes[0]) != length)
        {
            return false;
        }

        SensorFormat.Read(_sensorBytes, _readings);
        return true;
    }

    // With no deadline to meet, the board can afford to send all that a trace shows, to the last bit.
    private static void WriteSample(Controller controller, FrameWriter reply)
    {
        float[] values =
        {
            controller.Odometry.X, controller.Odometry.Y, controller.Odometry.Cos, controller.Odometry.Sin,
            controller.LeftSpeed, controller.RightSpeed, controller.LeftDuty, controller.RightDuty,
            controller.SmallestH, controller.FirstMultiplier, controller.SecondMultiplier,
        };
        foreach (float value in values)
        {
            reply.WriteBytes(BitConverter.GetBytes(value), 0, 4);
        }
    }

    private static void WriteDutiesAndTimes(Controller controller, Stopwatch stopwatch, Pacer pacer, FrameWriter reply)
    {
        reply.WriteUInt16((int)(Protocol.FullDuty * controller.LeftDuty));
        reply.WriteUInt16((int)(Protocol.FullDuty * controller.RightDuty));
        reply.WriteUInt16(stopwatch.Lap(pacer.Now) / Protocol.TimeUnitMicroseconds);
        reply.WriteUInt16(pacer.Work / Protocol.TimeUnitMicroseconds);
        reply.WriteByte(pacer.Period / Protocol.TickMicroseconds);
    }
}
