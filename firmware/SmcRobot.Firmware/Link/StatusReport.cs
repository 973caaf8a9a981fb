using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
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

    internal Refusal Write(Session session, FrameWriter reply)
    {
        Robot robot = _robot;
        Notices notices = (_setup.IsCalibrated ? Notices.None : Notices.Uncalibrated)
            | (robot.IsSlowed ? Notices.Slowed : Notices.None)
            | (_setup.NeedsReset ? Notices.NeedsReset : Notices.None)
            | (_records.IsLost ? Notices.RecordLost : Notices.None)
            | (_setup.SettingsAreLost ? Notices.SettingsLost : Notices.None);
        reply.WriteInt32((int)robot.Activity | ((int)robot.Fault << 8) | ((int)notices << 16));
        reply.WriteUInt16((int)(100f * _battery.Volts));
        if (!robot.IsRunning && robot.LastRun is RunTotals totals && session.CanRead(totals))
        {
            byte[] bytes = totals.ToBytes();
            reply.WriteBytes(bytes, 0, bytes.Length);
        }

        return Refusal.None;
    }
}
