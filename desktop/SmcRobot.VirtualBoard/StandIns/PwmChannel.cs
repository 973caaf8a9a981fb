using nanoFramework.Hardware.Esp32;
using SmcRobot.VirtualBoard;

namespace System.Device.Pwm;

/// <summary>
/// A PWM output, with the runtime's traps: a default duty of 50%, one started flag for all, and a write that comes too soon.
/// </summary>
internal sealed class PwmChannel
{
    private const int StoredSteps = 10000;
    private const int ClockHertz = 80000000;

    private readonly Chip _chip = Chip.Current;
    private readonly int _pin;
    private readonly int _timerSteps = 1;
    private readonly int _twoCyclesMicroseconds;
    private long _busyUntil;
    private int _storedDuty;
    private bool _isConnected;

    private PwmChannel(int pin, int frequency, double duty)
    {
        _pin = Chip.CanOutput(pin) && frequency > 0 ? pin : throw new ArgumentException("bad pin or frequency");
        _twoCyclesMicroseconds = 2000000 / frequency;
        while (2 * _timerSteps < ClockHertz / frequency)
        {
            _timerSteps *= 2;
        }

        DutyCycle = duty;
    }

    public double DutyCycle
    {
        get => (double)_storedDuty / StoredSteps;
        set
        {
            long askedAt = _chip.Board.Cpu.Now;
            _chip.Call(Peripheral.Pwm);
            if (askedAt < _busyUntil)
            {
                throw new InvalidOperationException("a real board would now wait with interrupts off, until the last duty is taken up");
            }

            // The runtime lets NaN through to an undefined conversion, so that is a fault here too.
            bool isValid = !double.IsNaN(value) && value is >= 0 and <= 1;
            _storedDuty = isValid ? (int)(value * StoredSteps) : throw new ArgumentException("the duty is not 0 to 1");
            _busyUntil = _isConnected ? askedAt + _twoCyclesMicroseconds : 0;
            Apply();
        }
    }

    /// <summary>Null, as in the runtime, for a pin that has not been given a PWM function.</summary>
    public static PwmChannel CreateFromPin(int pin, int frequency = 400, double dutyCyclePercentage = 0.5)
    {
        for (DeviceFunction function = DeviceFunction.PWM1; function <= DeviceFunction.PWM4; function += 0x100)
        {
            if (Chip.Current.PinOf(function) == pin)
            {
                return new PwmChannel(pin, frequency, dutyCyclePercentage);
            }
        }

        return null!;
    }

    public void Start()
    {
        _chip.Call(Peripheral.Pwm);
        _chip.IsPwmStarted = true;
        _isConnected = true;
        _busyUntil = _chip.Board.Cpu.Now + _twoCyclesMicroseconds;
        Apply();
    }

    public void Stop()
    {
        _chip.Call(Peripheral.Pwm);
        _chip.IsPwmStarted = false;
        _chip.Drive(_pin, 0f);
    }

    private void Apply()
    {
        if (_chip.IsPwmStarted && _isConnected)
        {
            long steps = (long)_timerSteps * _storedDuty / StoredSteps;
            _chip.Drive(_pin, (float)(int)steps / _timerSteps);
        }
    }
}
