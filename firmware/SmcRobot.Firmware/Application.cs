using System;
using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Failsafes;
using SmcRobot.Firmware.Link;
using SmcRobot.Firmware.Loop;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware;

/// <summary>The whole firmware, on one thread: the runtime would let a second one hold up the loop for 20 ms.</summary>
internal sealed class Application
{
    private readonly Pacer _pacer;
    private readonly HostLink _link;
    private readonly Blinker _blinker;
    private readonly BatteryGuard _battery;

    internal readonly Robot Robot;

    internal Application()
    {
        // The motors' pins are claimed before the slow check of the stored record.
        var setup = new StoredSetup();
        var peripherals = new Peripherals(setup.Settings);
        var records = new RecordKeeper(peripherals);
        _battery = new BatteryGuard(peripherals.Battery);
        _pacer = new Pacer();
        Robot = new Robot(peripherals, setup, records, _battery, _pacer);
        _blinker = new Blinker(peripherals.Led, Robot, setup, _battery);

        var session = new Session();
        var commands = new Commands(
            Robot,
            session,
            new StatusReport(Robot, setup, records, _battery),
            new Transfers(session, setup, records, peripherals),
            new MotorRequests(Robot, peripherals),
            new GyroRequests(peripherals.Gyro),
            new SimulatedSensors(Robot, _battery, _pacer));
        _link = new HostLink(new Uart(setup.Settings, Protocol.BaudRate), commands, Robot);
    }

    internal void RunPeriod()
    {
        try
        {
            long now = _pacer.Wait();
            bool workedHard = Robot.Update(now);

            // A period in which the record saved a state, or the run ended, has had its share of work.
            if (!workedHard)
            {
                _link.Serve();
                DoOneChore(now);
            }

            // After the link, so that the PC has this time in which to send its next readings.
            Robot.Run?.Load?.Carry(_pacer.Period);

            // After the link, which may have brought word from the host.
            Robot.WatchHost(now);
            _pacer.EndWork();
        }
        catch (Exception)
        {
            Robot.Crash();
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
