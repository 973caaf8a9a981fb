using SmcRobot.Core;
using SmcRobot.Core.Link;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Recording;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Failsafes;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Firmware.Link;

/// <summary>Writes the payload of a report. It holds whole numbers, since taking a float's bits would allocate.</summary>
internal sealed class Reports
{
    private readonly Robot _robot;
    private readonly Peripherals _peripherals;
    private readonly BatteryGuard _battery;
    private readonly Pacer _pacer;

    internal Reports(Robot robot, Peripherals peripherals, BatteryGuard battery, Pacer pacer)
    {
        _robot = robot;
        _peripherals = peripherals;
        _battery = battery;
        _pacer = pacer;
    }

    /// <summary>The way left to the goal, as the link carries it.</summary>
    internal static int CentimetresLeft(Controller controller)
    {
        float centimetres = 100f * controller.Remaining;
        return centimetres < ushort.MaxValue ? (int)centimetres : ushort.MaxValue;
    }

    /// <param name="entries">Of the host's run, which may have ended; null if it has none.</param>
    internal void Write(FrameWriter report, EntryStream? entries, bool hasDetail)
    {
        RecordedRun? running = entries != null && entries.Run == _robot.Run ? entries.Run.Record : null;
        report.WriteByte((int)_robot.Activity);
        report.WriteByte((int)_robot.Fault);
        report.WriteByte(running == null ? HowItEnded(entries) : HowItGoes(entries!.Run));
        report.WriteInt32(entries == null ? 0 : entries.Sent);
        report.WriteUInt16(running == null ? 0 : CentimetresLeft(running.Controller));
        if (!hasDetail)
        {
            return;
        }

        report.WriteUInt16((int)(100f * _battery.Volts));
        report.WriteInt32((int)_pacer.Now);
        report.WriteInt32(running == null ? _peripherals.LeftEncoder.Read() : running.LeftCount);
        report.WriteInt32(running == null ? _peripherals.RightEncoder.Read() : running.RightCount);
        if (running != null)
        {
            WriteMotion(report, running.Controller);
        }
    }

    private static int HowItGoes(Run run)
    {
        Controller controller = run.Record.Controller;
        return (int)controller.Outcome | (controller.IsReady ? Following.IsReady : 0) | (run.MayFallBack ? Following.MayFallBack : 0);
    }

    private static int HowItEnded(EntryStream? entries) =>
        entries == null ? Following.HasEnded : (int)entries.Run.Record.Totals.Outcome | (entries.Unsent == 0 ? Following.HasEnded : 0);

    private static void WriteMotion(FrameWriter report, Controller controller)
    {
        WritePose(report, controller.RawOdometry);
        WritePose(report, controller.Odometry);
        WriteThousandths(report, controller.WantedSpeed);
        WriteThousandths(report, controller.WantedTurnRate);
        WriteThousandths(report, controller.LeftSpeed);
        WriteThousandths(report, controller.RightSpeed);
        WriteThousandths(report, controller.NearestH);
    }

    private static void WritePose(FrameWriter report, Odometry pose)
    {
        report.WriteInt32((int)(Following.PerMetre * pose.X));
        report.WriteInt32((int)(Following.PerMetre * pose.Y));
        report.WriteUInt16((int)(Following.FullScale * pose.Cos));
        report.WriteUInt16((int)(Following.FullScale * pose.Sin));
    }

    private static void WriteThousandths(FrameWriter report, float value)
    {
        const float Largest = (short.MaxValue + 0.5f) / Following.PerUnit;
        report.WriteUInt16((int)(Following.PerUnit * Scalar.Clamp(value, -Largest, Largest)));
    }
}
