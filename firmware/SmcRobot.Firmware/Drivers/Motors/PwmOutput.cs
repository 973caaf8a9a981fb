using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;

namespace SmcRobot.Firmware.Drivers.Motors;

/// <summary>
/// A pin that carries pulses. The ESP32 takes up a new duty only as a PWM cycle ends, and a write that comes before then waits
/// with interrupts off, which has reset boards. So this class does the waiting, and never writes a duty that the pin already has.
/// </summary>
/// <remarks>Never use PwmChannel.Stop: after it the runtime ignores new duties on every other channel.</remarks>
internal sealed class PwmOutput
{
    // The second cycle allows for the time between reading the clock and writing.
    internal const int CyclesBetweenWrites = 2;

    private const float UnknownDuty = -1f;

    private readonly PwmChannel _channel;
    private readonly int _restMicroseconds;
    private float _duty;
    private long _busyUntil;

    internal PwmOutput(int pin, DeviceFunction function, int frequency)
    {
        Configuration.SetPinFunction(pin, function);

        // The duty must be given: the default is 50%.
        _channel = PwmChannel.CreateFromPin(pin, frequency, 0);
        _restMicroseconds = (CyclesBetweenWrites * 1000000 / frequency) + 1;
    }

    /// <summary>Connects the pin, which is low.</summary>
    internal void Start()
    {
        _channel.Start();
        _busyUntil = Clock.Microseconds() + _restMicroseconds;
    }

    /// <summary>Writes the duty that the pin already has, which changes nothing but takes as long as any write.</summary>
    internal void Rewrite()
    {
        float duty = _duty;
        _duty = UnknownDuty;
        Write(duty);
    }

    /// <param name="duty">From 0 to 1.</param>
    internal void Write(float duty)
    {
        if (duty == _duty)
        {
            return;
        }

        _busyUntil = Clock.SpinUntil(_busyUntil) + _restMicroseconds;

        // Should the write throw, the stop that follows must not be skipped.
        _duty = UnknownDuty;
        _channel.DutyCycle = duty;
        _duty = duty;
    }
}
