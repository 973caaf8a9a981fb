using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Failsafes;
using SmcRobot.Firmware.Loop;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware.Link;

/// <summary>The reply to <see cref="Request.Status"/>.</summary>
internal sealed class StatusReport
{
    private readonly Robot _robot;
    private readonly StoredSetup _setup;
    private readonly RecordKeeper _records;
    private readonly BatteryGuard _battery;

    internal StatusReport(Robot robot, StoredSetup setup, RecordKeeper records, BatteryGuard battery)
    {
        _robot = robot;
        _setup = setup;
        _records = records;
        _battery = battery;
    }

    internal static Notices NoticesOf(StoredSetup setup) =>
        (setup.IsCalibrated ? Notices.None : Notices.Uncalibrated)
        | (setup.NeedsReset ? Notices.NeedsReset : Notices.None)
        | (setup.SettingsAreLost ? Notices.SettingsLost : Notices.None);

    internal static void WriteState(FrameWriter reply, Activity activity, Fault fault, Notices notices, float volts)
    {
        reply.WriteInt32((int)activity | ((int)fault << 8) | ((int)notices << 16));
        reply.WriteUInt16((int)(100f * volts));
    }

    internal Refusal Write(Session session, FrameWriter reply)
    {
        Robot robot = _robot;
        Notices notices = NoticesOf(_setup)
            | (robot.IsSlowed ? Notices.Slowed : Notices.None)
            | (_records.IsLost ? Notices.RecordLost : Notices.None);
        WriteState(reply, robot.Activity, robot.Fault, notices, _battery.Volts);
        if (!robot.IsRunning && robot.LastRun is RunTotals totals && session.CanRead(totals))
        {
            byte[] bytes = totals.ToBytes();
            reply.WriteBytes(bytes, 0, bytes.Length);
        }

        return Refusal.None;
    }
}
