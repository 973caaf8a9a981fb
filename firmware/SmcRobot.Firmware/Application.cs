using System;
using SmcRobot.Core.Link;
using SmcRobot.Firmware.Failsafes;
using SmcRobot.Firmware.Link;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Firmware;

/// <summary>The whole firmware, on one thread: the runtime would let a second one hold up the loop for 20 ms.</summary>
internal sealed class Application : IFirmware
{
    private readonly Pacer _pacer;
    private readonly LinkServer _link;
    private readonly Blinker _blinker;
    private readonly BatteryGuard _battery;

    internal readonly Robot Robot;

    internal Application(BoardParts parts, HostLink link)
    {
        _battery = parts.Battery;
        _pacer = parts.Pacer;
        Robot = new Robot(parts, link.Transport);
        _blinker = new Blinker(parts.Peripherals.Led, Robot, parts.Setup, _battery);

        var session = new Session();
        var telemetry = new Telemetry(session, Robot, new Reports(Robot, parts.Peripherals, _battery, _pacer), _pacer);
        _link = new LinkServer(link, new Commands(parts, Robot, session, telemetry, link.Transport), telemetry, Robot);
    }

    public void RunPeriod()
    {
        try
        {
            long now = _pacer.Wait();
            bool workedHard = Robot.Update(now);

            // A period in which the record saved a state, or the run ended, has had its share of work.
            if (!workedHard)
            {
                _link.Serve();
                Robot.WorkAfterReply();
                DoOneChore(now);
            }

            // After the link, which may have brought word from the host.
            Robot.WatchHost(now);
            _pacer.EndWork();
        }
        catch (Exception error)
        {
            Robot.Crash(error);
            _pacer.Restart(Protocol.TickMicroseconds);
        }
    }

    // When both are due the battery waits a period, so that their costs never add up.
    private void DoOneChore(long now)
    {
        if (now >= _blinker.NextSlotAt)
        {
            _blinker.Update(now);
        }
        else if (now >= _battery.NextReadingAt)
        {
            Robot.WatchBattery(now);
        }
    }
}
