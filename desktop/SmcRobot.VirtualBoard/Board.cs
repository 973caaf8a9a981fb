using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Firmware;
using SmcRobot.Firmware.Storage;
using SmcRobot.Plant;

namespace SmcRobot.VirtualBoard;

public delegate bool Condition();

/// <summary>
/// An ESP32 in a simulated robot, running the firmware's own sources. It runs on the caller's thread, in simulated
/// time, so it is as fast as the PC allows and the same every time. Boards are independent of one another.
/// </summary>
public sealed class Board
{
    private readonly RebuildTime _rebuildTime;
    private Chip _chip;
    private IFirmware? _firmware;

    /// <param name="wiredAs">The pins, the kinds of parts and the battery divider as built; by default the reference robot's.</param>
    public Board(SimulatedRobot plant, Settings? wiredAs = null)
    {
        Cpu = new Cpu(OnTick);
        _rebuildTime = new RebuildTime(Cpu);
        Robot = new WiredRobot(plant, wiredAs ?? new Settings(), Cpu);
        Gyro = wiredAs != null && wiredAs.IsSet(SettingTable.Gyro) ? new WiredGyro(plant, wiredAs, Cpu) : null;
        Lidar = wiredAs != null && wiredAs.IsSet(SettingTable.RangeSensor) ? new WiredLidar(plant, wiredAs, Cpu) : null;
        Serial = new SerialCable(Cpu);
        Usb = wiredAs != null && (int)wiredAs[SettingTable.Link] == (int)LinkKind.Usb ? new UsbSocket(this) : null;
        Flash = new FlashMemory(PowerOff);
        _chip = new Chip(this);
    }

    public Cpu Cpu { get; }

    public WiredRobot Robot { get; }

    public SerialCable Serial { get; }

    public FlashMemory Flash { get; }

    /// <summary>Called every 10 ms of simulated time, wherever the firmware then is.</summary>
    public Action? Ticked { get; set; }

    /// <summary>Simulated time since the board was made. A reset does not restart it.</summary>
    public double Seconds => Cpu.Now * 1e-6;

    public bool IsOn => _chip.IsPowered;

    /// <summary>What the firmware is doing.</summary>
    public Activity Activity => Application == null ? Activity.Idle : Application.Robot.Activity;

    /// <summary>Null on a robot that was built without one.</summary>
    internal WiredLidar? Lidar { get; }

    /// <summary>Null on a robot that was built without one.</summary>
    internal WiredGyro? Gyro { get; }

    /// <summary>Null unless the PC's cable goes to the board's own socket.</summary>
    internal UsbSocket? Usb { get; }

#if !NANOFRAMEWORK_1_0
    /// <summary>The firmware uses it only once it has a key.</summary>
    internal Wifi.Antenna Antenna { get; } = new();
#endif

    /// <summary>The running firmware; null until a step has booted it, and after a boot that failed.</summary>
    internal Application? Application => _firmware as Application;

    /// <summary>Boots the firmware if need be, and runs one pass of its loop. While it cannot run, 10 ms pass.</summary>
    public void Step()
    {
        Chip chip = Select();
        if (!chip.IsPowered || (Usb != null && Usb.IsBooting))
        {
            Cpu.Spend(Cpu.TickMicroseconds);
            return;
        }

        if (_firmware == null)
        {
            Usb?.Chatter();
        }

        IFirmware firmware = _firmware ?? Program.Boot();
        if (chip.IsPowered)
        {
            _firmware = firmware;
            firmware.RunPeriod();
        }
    }

    public void RunFor(double seconds) => RunUntil(() => false, seconds);

    /// <summary>Steps until the condition holds, and says whether it did within the limit.</summary>
    public bool RunUntil(Condition condition, double limitSeconds)
    {
        long end = Cpu.Now + Cpu.ToMicroseconds(limitSeconds);
        while (!condition())
        {
            if (Cpu.Now >= end)
            {
                return false;
            }

            Step();
        }

        return true;
    }

    /// <summary>Resets, and runs the firmware's entry point until a <see cref="Ticked"/> script cuts the power.</summary>
    public void RunMain()
    {
        Reset();
        while (IsOn)
        {
            try
            {
                Select().ThrowsOnceOff = true;
                Program.Main();
            }
            catch (PowerLostException)
            {
                // The only way out of Main. After a reset the board is on again, and boots afresh.
            }
        }
    }

    /// <summary>Lets time pass with the firmware stuck, and its outputs as it left them.</summary>
    public void Hang(double seconds) => Cpu.Spend(Cpu.ToMicroseconds(seconds));

    /// <summary>From now, nothing that the firmware does has any effect. Only the flash keeps its content.</summary>
    public void PowerOff()
    {
        _chip.IsPowered = false;
        _firmware = null;
        Robot.ReleasePins();
        Serial.DropUnsent();
    }

    /// <summary>Cycles the power, or turns it back on. The next step boots the firmware.</summary>
    public void Reset()
    {
        PowerOff();
        _chip = new Chip(this);
        Lidar?.PowerUp();
        Gyro?.BrownOut();
        Usb?.BeginBoot();
    }

    /// <summary>Puts settings in flash without the link, whose pins may be among them. The next step boots with them.</summary>
    internal void Install(Settings settings)
    {
        Select();
        new StoredSetup().SaveSettings(settings);
        Reset();
    }

    internal void ChargeForOwnWork() => _rebuildTime.Charge(Application?.Robot.Run?.Record);

    /// <summary>Makes this the board that drivers on this thread talk to.</summary>
    internal Chip Select() => Chip.Current = _chip;

    private void OnTick()
    {
        Robot.CatchUp();
        Lidar?.CatchUp();

        // The script may step another board.
        Chip running = Chip.Current;
        Ticked?.Invoke();
        Chip.Current = running;
    }
}
