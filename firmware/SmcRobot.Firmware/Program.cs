using System;
using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Link;
using SmcRobot.Firmware.Loop;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware;

internal static partial class Program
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
            return new SafeMode(setup, OpenLink(setup, lidar: null), error);
        }

        return new Application(parts, OpenLink(setup, parts.Peripherals.Lidar));
    }

    private static HostLink OpenLink(StoredSetup setup, Lidar? lidar)
    {
        Transport transport = new Uart(setup.Settings, Protocol.BaudRate);
        AddWifi(ref transport, lidar);
        return new HostLink(transport);
    }

    /// <summary>Its body is in the folder Wifi, which the plain image leaves out.</summary>
    static partial void AddWifi(ref Transport transport, Lidar? lidar);
}
