namespace SmcRobot.Firmware.Drivers.Motors;

/// <summary>
/// A motor on an H-bridge. Each subclass knows one arrangement of the bridge's inputs. Pins change one at a time, so
/// each orders its writes such that no state on the way drives the motor in a direction that was not asked for.
/// </summary>
internal abstract class Motor
{
    protected const int Stopped = 0;
    protected const int Forward = 1;
    protected const int Backward = -1;

    private int _wiredForward = Forward;
    private int _direction = Stopped;

    /// <summary>The duty that the motor was last given, positive for forward.</summary>
    internal float Duty;

    /// <summary>Connects the pins, all low. Call it once every motor has been created.</summary>
    internal abstract void Start();

    /// <summary>Spends what a new duty would cost, and leaves the pins as they are.</summary>
    internal abstract void Rewrite();

    internal void SetReversed(bool isReversed) => _wiredForward = isReversed ? Backward : Forward;

    /// <summary>From -1 to 1. Anything else, NaN included, counts as zero.</summary>
    internal void SetDuty(float duty)
    {
        float size = duty;
        int direction = _wiredForward;
        if (duty < 0f)
        {
            size = -duty;
            direction = -direction;
        }

        // Of the comparisons, only < and <= are false for NaN on nanoFramework too.
        if (size <= 1f)
        {
            if (direction != _direction && size != 0f)
            {
                Turn(direction);
                _direction = direction;
            }

            Duty = duty;
            Pulse(size);
        }
        else
        {
            Duty = 0f;
            Pulse(0f);
        }
    }

    internal void Stop()
    {
        bool wasDriven = _direction != Stopped;
        _direction = Stopped;
        Duty = 0f;
        Halt(wasDriven);
    }

    /// <summary>Ends the pulses, and sets the bridge up for this direction.</summary>
    protected abstract void Turn(int direction);

    /// <summary>Drives for this share of the time, in the direction last turned to.</summary>
    protected abstract void Pulse(float size);

    /// <summary>Ends the pulses and leaves the inputs safe. It must work even after an exception cut another call short.</summary>
    protected abstract void Halt(bool wasDriven);
}
