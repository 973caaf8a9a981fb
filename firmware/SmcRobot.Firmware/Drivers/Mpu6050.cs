using System.Device.I2c;
using nanoFramework.Hardware.Esp32;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Drivers;

/// <summary>The gyro: an MPU-6050, or one of the chips that are sold in its place and have the same registers.</summary>
/// <remarks>
/// A transfer on a dead bus holds up the whole runtime for a second. So after one has failed, the bus is left alone
/// until <see cref="Wake"/>, which is only called while the robot stands.
/// </remarks>
internal sealed class Mpu6050
{
    private const int Bus = 1;
    private const int UsualAddress = 0x68;
    private const int OtherAddress = 0x69;

    private const byte SampleRateRegister = 0x19;
    private const byte FilterRegister = 0x1A;
    private const byte GravityRegister = 0x3B;
    private const byte TurnRatesRegister = 0x43;
    private const byte TurnRateZRegister = 0x47;
    private const byte PowerRegister = 0x6B;
    private const byte IdentityRegister = 0x75;

    // The core's GyroChip describes the readings that this filter and this range give.
    private const byte Filter10Hertz = 5;
    private const byte Range500Degrees = 0x08;
    private const byte Range2Gravities = 0;
    private const byte EverySample = 0;
    private const byte AwakeOnGyroClock = 0x01;
    private const byte NoAxisInStandby = 0;

    // A chip drops what is written to it while it wakes. Linux's driver waits this long.
    private const int WakingMicroseconds = 10000;

    // The same filter is 17.85 ms late in the MPU-6500 and its successors, which is this much more than the core allows for.
    private const float LaterChipsExtraMicroseconds = 4450f;

    private readonly I2cDevice _usual;
    private readonly I2cDevice _other;
    private readonly byte[] _register = new byte[1];
    private readonly byte[] _oneWord = new byte[2];
    private readonly byte[] _threeWords = new byte[6];
    private I2cDevice _device;
    private GyroMount _mount;
    private bool _isLaterChip;
    private int _lastRate;

    /// <summary>Sends nothing, so a dead bus cannot hold up the boot.</summary>
    internal Mpu6050(Settings settings)
    {
        // Left to itself, the bus would take the pins of the reference robot's right encoder.
        Configuration.SetPinFunction((int)settings[SettingTable.GyroSdaPin], DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction((int)settings[SettingTable.GyroSclPin], DeviceFunction.I2C1_CLOCK);
        _usual = new I2cDevice(new I2cConnectionSettings(Bus, UsualAddress));
        _other = new I2cDevice(new I2cConnectionSettings(Bus, OtherAddress));
        _device = _usual;
        _mount = new GyroMount(settings);
    }

    internal GyroState State { get; private set; } = GyroState.NoAnswer;

    /// <summary>What the chip last said that it is.</summary>
    internal int Identity { get; private set; }

    internal void Apply(Settings settings) => _mount = new GyroMount(settings);

    /// <summary>
    /// Finds the chip and sets it up. Any dip in its supply undoes that, so this comes before each run. For up to 0.1 s
    /// afterwards its readings may be anything.
    /// </summary>
    internal void Wake()
    {
        Identify(_usual);
        if (State == GyroState.NoAnswer)
        {
            Identify(_other);
        }

        // Each byte after the first goes to the next register. All that matter are written, so no slow reset is needed.
        Write(new byte[] { PowerRegister, AwakeOnGyroClock, NoAxisInStandby });
        Clock.SleepAtLeast(WakingMicroseconds);
        Write(new byte[] { SampleRateRegister, EverySample, Filter10Hertz, Range500Degrees, Range2Gravities });

        // A chip that kept its old range would read every turn as double.
        if (TryRead(FilterRegister, _oneWord) && WordAt(_oneWord, 0) != ((Filter10Hertz << 8) | Range500Degrees))
        {
            State = GyroState.UnknownChip;
        }
    }

    /// <summary>Adds the reading that a level MPU-6050 would give, whichever chip this is and however it lies.</summary>
    internal void AddTurnRate(Readings readings)
    {
        int rate = ReadTurnRate();
        readings.SetTurnRate(_isLaterChip ? BroughtForward(rate, readings.ElapsedMicroseconds) : rate);
        _lastRate = rate;
    }

    /// <summary>The raw rate about the vertical, or <see cref="Readings.NoTurnRate"/>.</summary>
    internal int ReadTurnRate()
    {
        if (_mount.IsLevel)
        {
            return TryRead(TurnRateZRegister, _oneWord) ? WordAt(_oneWord, 0) : Readings.NoTurnRate;
        }

        return TryRead(TurnRatesRegister, _threeWords)
            ? InRange(_mount.AboutVertical(WordAt(_threeWords, 0), WordAt(_threeWords, 1), WordAt(_threeWords, 2)))
            : Readings.NoTurnRate;
    }

    /// <summary>The accelerometer's x, y and z, which tell how the chip lies. They mean nothing unless it is still working.</summary>
    internal int[] ReadGravity()
    {
        TryRead(GravityRegister, _threeWords);
        return new[] { WordAt(_threeWords, 0), WordAt(_threeWords, 1), WordAt(_threeWords, 2) };
    }

    private static int WordAt(byte[] bytes, int index) => (short)((bytes[2 * index] << 8) | bytes[(2 * index) + 1]);

    private static int InRange(float rate) =>
        (int)Scalar.Clamp(rate < 0f ? rate - 0.5f : rate + 0.5f, -GyroChip.FullScale, GyroChip.FullScale);

    // A reading that has failed or is clipped stays as it is, so that the core can name the fault.
    private int BroughtForward(int rate, int elapsedMicroseconds) =>
        GyroChip.IsClipped(rate) || GyroChip.IsClipped(_lastRate) || elapsedMicroseconds <= 0
            ? rate
            : InRange(rate + ((rate - _lastRate) * LaterChipsExtraMicroseconds / elapsedMicroseconds));

    private void Identify(I2cDevice device)
    {
        _device = device;
        _register[0] = IdentityRegister;
        var identity = new byte[1];
        State = StateAfter(device.WriteRead(_register, identity).Status);
        Identity = identity[0];

        // hardware/gyro.md names the chips. 0x72 is a copy of the MPU-6050.
        _isLaterChip = Identity is 0x70 or 0x71 or 0x73 or 0x74 or 0x75 or 0x98;
        if (State == GyroState.Working && !_isLaterChip && Identity is not (0x68 or 0x72))
        {
            State = GyroState.UnknownChip;
        }
    }

    private void Write(byte[] bytes)
    {
        if (State == GyroState.Working)
        {
            State = StateAfter(_device.Write(bytes).Status);
        }
    }

    // A failed transfer does not throw, and leaves the old bytes in the buffer.
    private bool TryRead(byte register, byte[] bytes)
    {
        if (State == GyroState.Working)
        {
            _register[0] = register;
            State = StateAfter(_device.WriteRead(_register, bytes).Status);
        }

        return State == GyroState.Working;
    }

    private static GyroState StateAfter(I2cTransferStatus status) => status switch
    {
        I2cTransferStatus.FullTransfer => GyroState.Working,
        I2cTransferStatus.SlaveAddressNotAcknowledged => GyroState.NoAnswer,
        _ => GyroState.DeadBus,
    };
}
