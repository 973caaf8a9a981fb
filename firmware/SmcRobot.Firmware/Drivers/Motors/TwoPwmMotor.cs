using nanoFramework.Hardware.Esp32;

namespace SmcRobot.Firmware.Drivers.Motors;

/// <summary>`two-pwm`: one input carries the pulses while the other stays low.</summary>
internal sealed class TwoPwmMotor : Motor
{
    private readonly PwmOutput _inputA;
    private readonly PwmOutput _inputB;
    private PwmOutput _pulsed;

    internal TwoPwmMotor(int pinA, DeviceFunction functionA, int pinB, DeviceFunction functionB, int frequency)
    {
        _inputA = new PwmOutput(pinA, functionA, frequency);
        _inputB = new PwmOutput(pinB, functionB, frequency);
        _pulsed = _inputA;
    }

    internal override void Start()
    {
        _inputA.Start();
        _inputB.Start();
    }

    internal override void Rewrite() => _pulsed.Rewrite();

    protected override void Turn(int direction)
    {
        _pulsed.Write(0f);
        _pulsed = direction == Forward ? _inputA : _inputB;
    }

    protected override void Pulse(float size) => _pulsed.Write(size);

    protected override void Halt(bool wasDriven)
    {
        _inputA.Write(0f);
        _inputB.Write(0f);
    }
}
