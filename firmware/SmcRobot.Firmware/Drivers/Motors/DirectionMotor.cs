using System.Device.Gpio;
using nanoFramework.Hardware.Esp32;
using SmcRobot.Core.Configuration;

namespace SmcRobot.Firmware.Drivers.Motors;

/// <summary>
/// `pwm-dir` and `pwm-two-dir`: one input carries the pulses, and a pin is high for backward. The second kind also has
/// a pin that is high for forward. Writing a pin is slow on this runtime, so they are written only in a reversal.
/// </summary>
internal sealed class DirectionMotor : Motor
{
    private readonly PwmOutput _pulsed;
    private readonly GpioPin? _forward;
    private readonly GpioPin _backward;
    private readonly int _cycleMicroseconds;

    /// <param name="forwardPin"><see cref="Setting.NoPin"/> for a driver with one direction input.</param>
    internal DirectionMotor(GpioController gpio, int pwmPin, DeviceFunction function, int forwardPin, int backwardPin, int frequency)
    {
        _pulsed = new PwmOutput(pwmPin, function, frequency);
        _forward = forwardPin == Setting.NoPin ? null : gpio.OpenPin(forwardPin, PinMode.Output);
        _backward = gpio.OpenPin(backwardPin, PinMode.Output);
        _cycleMicroseconds = (1000000 / frequency) + 1;
    }

    internal override void Start()
    {
        _pulsed.Start();
        _forward?.Write(PinValue.Low);
        _backward.Write(PinValue.Low);
    }

    internal override void Rewrite() => _pulsed.Rewrite();

    protected override void Turn(int direction)
    {
        // A new duty begins only with the next PWM cycle. Until then the last pulse would go the new way.
        _pulsed.Write(0f);
        Clock.SpinUntil(Clock.Microseconds() + _cycleMicroseconds);
        _forward?.Write(direction == Forward ? PinValue.High : PinValue.Low);
        _backward.Write(direction == Backward ? PinValue.High : PinValue.Low);
    }

    protected override void Pulse(float size) => _pulsed.Write(size);

    protected override void Halt(bool wasDriven)
    {
        _pulsed.Write(0f);
        if (wasDriven && _forward != null)
        {
            // Both high is "brake" on these chips, so the motor stops even if its PWM input is tied high by a jumper.
            _forward.Write(PinValue.High);
            _backward.Write(PinValue.High);
        }
    }
}
