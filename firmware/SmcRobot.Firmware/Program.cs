using System;
using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Link;
using SmcRobot.Firmware.Loop;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware;

internal static class Program
{
    // Should even the application's own handler throw, the heartbeat ends with this loop and disables the motors.
    internal static void Main()
    {
        IFirmware firmware = Boot();
        while (true)
        {
            firmware.RunPeriod();
        }
    }

    internal static IFirmware Boot()
    {
        var setup = new StoredSetup();
        BoardParts parts;
        try
        {
            parts = new BoardParts(setup);
        }
        catch (Exception error)
        {
            return new SafeMode(setup, OpenLink(setup), error);
        }

        return new Application(parts, OpenLink(setup));
    }

    private static HostLink OpenLink(StoredSetup setup) => new(new Uart(setup.Settings, Protocol.BaudRate));
}
