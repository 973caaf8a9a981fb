using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Plant;

namespace SmcRobot.VirtualBoard;

/// <summary>An MPU-6050's registers, and what can be wrong with the chip and its bus. A fault may start at any time.</summary>
internal sealed class WiredGyro
{
    private const int FilterRegister = 0x1A;
    private const int RangeRegister = 0x1B;
    private const int GravityRegister = 0x3B;
    private const int TurnRateRegister = 0x43;
    private const int PowerRegister = 0x6B;
    private const int IdentityRegister = 0x75;
    private const int SleepBit = 0x40;
    private const int ResetBit = 0x80;
    private const int CountsPerGravity = 16384;

    // Once woken, it drops writes for a while, and its rates stand at the end of their range for longer. These are the longest
    // times that Linux's driver allows any of the chips.
    private const int DeafMicroseconds = 10000;
    private const int StartUpMicroseconds = 100000;

    // In seconds, for each value of the filter's register: in an MPU-6050, and in an MPU-6500 and its successors.
    private readonly double[] _delays = { 0.00098, 0.0019, 0.0028, 0.0048, 0.0083, 0.0134, 0.0186, 0.00098 };
    private readonly double[] _laterDelays = { 0.00097, 0.0029, 0.0039, 0.0059, 0.0099, 0.01785, 0.03348, 0.00017 };

    // Of the x and y axes, in degrees a second.
    private readonly double[] _sideBiases = { -4.2, 1.7 };
    private readonly byte[] _registers = new byte[128];
    private readonly double[] _up = new double[3];
    private readonly Settings _wiring;
    private readonly Cpu _cpu;
    private long _wokenAt;

    internal WiredGyro(SimulatedRobot plant, Settings wiring, Cpu cpu)
    {
        Sensor = plant.FitGyro(wiring);
        _wiring = wiring.Copy();
        _cpu = cpu;
        Tilt(wiring[SettingTable.GyroTiltX], wiring[SettingTable.GyroTiltY]);
        BrownOut();
    }

    /// <summary>What it would read if it lay level. The sign of its gain says which way up it is.</summary>
    internal SimulatedGyro Sensor { get; }

    /// <summary>0x69 with the AD0 pin high.</summary>
    internal int Address { get; set; } = 0x68;

    internal int Identity { get; set; } = 0x68;

    internal bool IsUnplugged { get; set; }

    /// <summary>Every transfer then times out, after a second.</summary>
    internal bool HoldsBusLow { get; set; }

    /// <summary>How many transfers have.</summary>
    internal int Timeouts { get; private set; }

    private bool IsAsleep => (_registers[PowerRegister] & SleepBit) != 0;

    private long AwakeMicroseconds => _cpu.Now - _wokenAt;

    private int Facing => Sensor.Gain < 0 ? -1 : 1;

    /// <summary>Mounts it so that its x and y axes rise above level by the angles of these sines.</summary>
    internal void Tilt(double x, double y)
    {
        double level = 1 - (x * x) - (y * y);
        _up[0] = Facing * x;
        _up[1] = Facing * y;
        _up[2] = level > 0 ? Math.Sqrt(level) : 0;
    }

    /// <summary>As at power-up, the chip forgets its settings and sleeps. It still answers, with readings of zero.</summary>
    internal void BrownOut()
    {
        Array.Clear(_registers, 0, _registers.Length);
        _registers[PowerRegister] = SleepBit;
    }

    internal void Reconnect()
    {
        IsUnplugged = false;
        HoldsBusLow = false;
    }

    internal bool IsOn(int dataPin, int clockPin) =>
        dataPin == (int)_wiring[SettingTable.GyroSdaPin] && clockPin == (int)_wiring[SettingTable.GyroSclPin];

    internal void CountTimeout() => Timeouts++;

    /// <summary>The first byte written names a register. Each further byte, written or read, is the next register's.</summary>
    internal void Transfer(byte[] written, byte[] read)
    {
        int register = written[0];
        for (int i = 1; i < written.Length; i++, register++)
        {
            Store(register % _registers.Length, written[i]);
        }

        Measure();
        for (int i = 0; i < read.Length; i++, register++)
        {
            read[i] = _registers[register % _registers.Length];
        }
    }

    private void Store(int register, byte value)
    {
        if (register == PowerRegister && (value & ResetBit) != 0)
        {
            BrownOut();
        }
        else if (IsAsleep ? register == PowerRegister : AwakeMicroseconds >= DeafMicroseconds)
        {
            _wokenAt = IsAsleep ? _cpu.Now : _wokenAt;
            _registers[register] = value;
        }
    }

    private void Measure()
    {
        _registers[IdentityRegister] = (byte)Identity;
        if (IsAsleep)
        {
            return;
        }

        Sensor.Range = 250 << ((_registers[RangeRegister] >> 3) & 3);
        Sensor.Delay = (Identity is 0x68 or 0x72 ? _delays : _laterDelays)[_registers[FilterRegister] & 7];

        // Each axis feels the same share of a turn as it does of gravity.
        for (int axis = 0; axis < _up.Length; axis++)
        {
            int rate = axis < _sideBiases.Length ? Sensor.ReadSideAxis(_up[axis], _sideBiases[axis]) : Sensor.ReadZ(_up[axis]);
            SetWord(TurnRateRegister + (2 * axis), AwakeMicroseconds < StartUpMicroseconds ? short.MaxValue : rate);
            SetWord(GravityRegister + (2 * axis), (int)(CountsPerGravity * Sensor.Gain * _up[axis]));
        }
    }

    private void SetWord(int register, int value)
    {
        _registers[register] = (byte)(value >> 8);
        _registers[register + 1] = (byte)value;
    }
}
