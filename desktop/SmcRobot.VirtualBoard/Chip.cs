using System;
using nanoFramework.Hardware.Esp32;

namespace SmcRobot.VirtualBoard;

/// <summary>
/// The ESP32 from one power-up to the next: the state that the native runtime keeps in its globals. The stand-ins for
/// nanoFramework's libraries reach the board through it.
/// </summary>
internal sealed class Chip
{
    internal const int PinCount = 40;

#if !NANOFRAMEWORK_1_0
    [ThreadStatic]
#endif
    private static Chip? s_current;

    private readonly DeviceFunction[] _functions = new DeviceFunction[PinCount];
    private readonly bool[] _reserved = new bool[PinCount];

    internal Chip(Board board)
    {
        Board = board;
        BootedAt = board.Cpu.Now;
    }

    internal static Chip Current
    {
        get => s_current!;
        set => s_current = value;
    }

    internal Board Board { get; }

    internal long BootedAt { get; }

    internal bool IsPowered { get; set; } = true;

    /// <summary>Set while the entry point runs, whose endless loop nothing else would end.</summary>
    internal bool ThrowsOnceOff { get; set; }

    /// <summary>The runtime has one such flag for all its PWM channels.</summary>
    internal bool IsPwmStarted { get; set; }

    // GPIO 6 to 11 exist, but using one stops a real chip: they carry its flash.
    internal static bool IsUsable(int pin) => pin is (>= 0 and < PinCount) and not ((>= 6 and <= 11) or 20 or 24 or (>= 28 and <= 31));

    internal static bool CanOutput(int pin) => IsUsable(pin) && pin < 34;

    /// <summary>Every stand-in starts with this: the call takes time, and may be made to fail.</summary>
    internal void Call(Peripheral peripheral)
    {
        Board.ChargeForOwnWork();
        Board.Cpu.Call(peripheral);
        if (ThrowsOnceOff && !IsPowered)
        {
            throw new PowerLostException();
        }
    }

    /// <summary>Claims a pin, and says whether it was free.</summary>
    internal bool Reserve(int pin) => IsUsable(pin) && !_reserved[pin] && (_reserved[pin] = true);

    internal void SetFunction(int pin, DeviceFunction function)
    {
        int previous = PinOf(function);
        if (previous >= 0)
        {
            _functions[previous] = 0;
        }

        _functions[pin] = function;
    }

    /// <summary>-1 when no pin has the function.</summary>
    internal int PinOf(DeviceFunction function)
    {
        int pin = PinCount - 1;
        while (pin >= 0 && _functions[pin] != function)
        {
            pin--;
        }

        return pin;
    }

    /// <summary>Sets an output's mean level, from 0 to 1.</summary>
    internal void Drive(int pin, float level)
    {
        if (IsPowered)
        {
            Board.Robot.SetLevel(pin, level);
        }
    }
}
