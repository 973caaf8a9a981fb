using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Failsafes;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware.Loop;

/// <summary>What the board has one of, made once at boot.</summary>
internal sealed class BoardParts
{
    internal readonly StoredSetup Setup;
    internal readonly Peripherals Peripherals;
    internal readonly ExceptionLog Exceptions = new();
    internal readonly RecordKeeper Records;
    internal readonly BatteryGuard Battery;
    internal readonly Pacer Pacer;

    internal BoardParts(StoredSetup setup)
    {
        // The motors' pins are claimed before the slow check of the stored record.
        Setup = setup;
        Peripherals = new Peripherals(setup.Settings);
        Records = new RecordKeeper(Peripherals, Exceptions);
        Battery = new BatteryGuard(Peripherals.Battery);
        Pacer = new Pacer();
    }
}
