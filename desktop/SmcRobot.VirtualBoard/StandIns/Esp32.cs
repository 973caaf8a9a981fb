using System;
using SmcRobot.VirtualBoard;

namespace nanoFramework.Hardware.Esp32;

internal static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value)
    {
        Chip chip = Chip.Current;
        chip.Call(Peripheral.Gpio);
        chip.SetFunction(Chip.IsUsable(pin) ? pin : throw new ArgumentException("no such pin"), value);
    }
}

internal static class HighResTimer
{
    /// <summary>Microseconds since boot.</summary>
    public static ulong GetCurrent()
    {
        Chip chip = Chip.Current;
        chip.Call(Peripheral.Timer);
        return (ulong)(chip.Board.Cpu.Now - chip.BootedAt);
    }
}
