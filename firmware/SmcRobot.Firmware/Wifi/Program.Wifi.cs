using System;
using System.IO;
using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Wifi;

namespace SmcRobot.Firmware;

// Only the image that `flash --wifi` builds has this folder, and the packages that it lists.
internal static partial class Program
{
    static partial void AddWifi(ref Transport transport, Lidar? lidar)
    {
        try
        {
            if (ReadKey() is byte[] key)
            {
                var wifi = new WifiTransport(transport, key);
                lidar?.Tap(wifi);
                transport = wifi;
            }
        }
        catch (Exception)
        {
            // The cable still works, and `flash --wifi` says that the robot was not found.
        }
    }

    private static byte[]? ReadKey()
    {
        if (!File.Exists(WifiProtocol.KeyPathOnBoard))
        {
            return null;
        }

        using FileStream file = File.OpenRead(WifiProtocol.KeyPathOnBoard);
        byte[] bytes = new byte[(int)file.Length];
        return file.Read(bytes, 0, bytes.Length) == bytes.Length ? WifiProtocol.KeyIn(bytes) : null;
    }
}
