using nanoFramework.Hardware.Esp32;

namespace SmcRobot.Firmware.Drivers.Motors;

/// <summary>
/// `two-pwm-braking`: one input is held high and the other goes low for each pulse, so between pulses both are high
/// and the motor brakes. At rest both are low, because with both high one loose wire would run the motor flat out.
/// </summary>
internal sealed class BrakingMotor : Motor
{
    // To raise one input fully and then the other would drive at full power in between. So they take turns in small
    // steps, the held one always ahead: the motor gets at most one step's duty, in the direction that it is to go.
    private const float FinestStep = 1f / 16;

    // Each step takes two PWM cycles. At a low frequency the steps are larger, so that they do not hold up the loop.
    private const float LongestRampSeconds = 0.01f;

    private readonly PwmOutput _inputA;
    private readonly PwmOutput _inputB;
    private readonly float _step = FinestStep;
    private PwmOutput _held;
    private PwmOutput _pulsed;

    // The duty that both inputs have when the motor is not driven: 0 at rest, and 1 in a run.
    private float _level;

    internal BrakingMotor(int pinA, DeviceFunction functionA, int pinB, DeviceFunction functionB, int frequency)
    {
        _inputA = new PwmOutput(pinA, functionA, frequency);
        _inputB = new PwmOutput(pinB, functionB, frequency);
        _held = _inputA;
        _pulsed = _inputB;
        while (_step * frequency * LongestRampSeconds < PwmOutput.CyclesBetweenWrites)
        {
            _step *= 2f;
        }
    }

    internal override void Start()
    {
        _inputA.Start();
        _inputB.Start();
    }

    internal override void Rewrite() => _pulsed.Rewrite();

    protected override void Turn(int direction)
    {
        _pulsed.Write(_level);
        _held = direction == Forward ? _inputA : _inputB;
        _pulsed = direction == Forward ? _inputB : _inputA;
        while (_level < 1f)
        {
            _level += _step;
            _held.Write(_level);
            _pulsed.Write(_level);
        }
    }

    protected override void Pulse(float size) => _pulsed.Write(_level - size);

    protected override void Halt(bool wasDriven)
    {
        _held.Write(_level);
        _pulsed.Write(_level);
        while (_level > 0f)
        {
            _level -= _step;
            _pulsed.Write(_level);
            _held.Write(_level);
        }
    }
}
