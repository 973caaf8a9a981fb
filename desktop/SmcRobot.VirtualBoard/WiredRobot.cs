using SmcRobot.Core.Configuration;
using SmcRobot.Plant;

namespace SmcRobot.VirtualBoard;

/// <summary>All that is on the other side of the chip's pins: motor driver, encoders, button, LED and battery.</summary>
public sealed class WiredRobot
{
    private const int HeartbeatHoldMicroseconds = 100000;

    private readonly Settings _wiring;
    private readonly Cpu _cpu;
    private readonly float[] _levels = new float[Chip.PinCount];
    private readonly HBridge _leftBridge;
    private readonly HBridge _rightBridge;
    private long _plantTime;
    private long _enabledUntil;
    private long _pressedUntil;
    private float _feltLeft;
    private float _feltRight;

    internal WiredRobot(SimulatedRobot plant, Settings wiring, Cpu cpu)
    {
        Plant = plant;
        Left = new WiredWheel(plant.Left);
        Right = new WiredWheel(plant.Right);
        _wiring = wiring.Copy();
        _cpu = cpu;
        _leftBridge = NewBridge(SettingTable.LeftMotorPinA, SettingTable.LeftMotorPinB, SettingTable.LeftMotorPinPwm);
        _rightBridge = NewBridge(SettingTable.RightMotorPinA, SettingTable.RightMotorPinB, SettingTable.RightMotorPinPwm);
        MotorChip = HBridge.UsualFor((MotorDriverKind)(int)wiring[SettingTable.MotorDriver]);
        BatteryVolts = wiring[SettingTable.BatteryLow] + 1.2;
    }

    /// <summary>The true robot, at most one tick behind. Lift it and place it here.</summary>
    public SimulatedRobot Plant { get; }

    /// <summary>The robot as it was built.</summary>
    internal Settings Wiring => _wiring;

    public WiredWheel Left { get; }

    public WiredWheel Right { get; }

    public bool MotorsSwapped { get; set; }

    public bool EncodersSwapped { get; set; }

    /// <summary>At first a healthy charge. The motors do not feel it.</summary>
    public double BatteryVolts { get; set; }

    /// <summary>The duty on the left motor's pins, from -1 to 1, whether or not the driver is enabled.</summary>
    public float LeftDuty => _leftBridge.Duty(MotorChip);

    public float RightDuty => _rightBridge.Duty(MotorChip);

    /// <summary>The heartbeat circuit holds the motor driver awake for 100 ms after each edge. Without one it never sleeps.</summary>
    public bool DriverIsEnabled => _cpu.Now < _enabledUntil || !_wiring.Uses(SettingTable.HeartbeatPin);

    public bool LedIsOn => _wiring.Uses(SettingTable.LedPin)
        && _levels[(int)_wiring[SettingTable.LedPin]] > 0f != _wiring.IsSet(SettingTable.LedActiveLow);

    /// <summary>At first the usual chip for the wiring's `motor_driver`.</summary>
    internal MotorChip MotorChip { get; set; }

    /// <summary>Called after each change of an output pin, for a look at the states between two writes.</summary>
    internal System.Action? PinChanged { get; set; }

    public void PressButton(double seconds = 0.1) => _pressedUntil = _cpu.Now + Cpu.ToMicroseconds(seconds);

    internal bool IsWired(Setting wire, int pin) => (int)_wiring[wire] == pin && _wiring.Uses(wire);

    internal void SetLevel(int pin, float level)
    {
        if (level == _levels[pin])
        {
            return;
        }

        _levels[pin] = level;
        if (IsWired(SettingTable.HeartbeatPin, pin))
        {
            _enabledUntil = _cpu.Now + HeartbeatHoldMicroseconds;
        }

        CatchUp();
        PinChanged?.Invoke();
    }

    /// <summary>An unpowered chip drives nothing, and the resistors pull every line low.</summary>
    internal void ReleasePins()
    {
        System.Array.Clear(_levels, 0, _levels.Length);
        CatchUp();
    }

    /// <summary>An input follows its pull resistor, unless it is the button's.</summary>
    internal bool ReadInput(int pin, bool pulledUp) => IsWired(SettingTable.ButtonPin, pin)
        ? _cpu.Now < _pressedUntil == _wiring.IsSet(SettingTable.ButtonActiveHigh)
        : pulledUp;

    internal double VoltsAt(int pin) =>
        IsWired(SettingTable.BatteryPin, pin) ? BatteryVolts / _wiring[SettingTable.BatteryDivider] : 0;

    /// <summary>The counts on two pins, positive when A leads; none unless both come from one encoder.</summary>
    internal long CountsAt(int pinA, int pinB)
    {
        CatchUp();
        int left = Orientation(SettingTable.LeftEncoderPinA, SettingTable.LeftEncoderPinB, pinA, pinB);
        int right = Orientation(SettingTable.RightEncoderPinA, SettingTable.RightEncoderPinB, pinA, pinB);
        return EncodersSwapped
            ? (left * Right.Counts) + (right * Left.Counts)
            : (left * Left.Counts) + (right * Right.Counts);
    }

    /// <summary>The edges on one pin, whichever way its wheel turned.</summary>
    internal long EdgesAt(int pin)
    {
        CatchUp();
        if (IsWired(SettingTable.LeftEncoderPinA, pin) || IsWired(SettingTable.LeftEncoderPinB, pin))
        {
            return EncodersSwapped ? Right.Edges : Left.Edges;
        }

        if (IsWired(SettingTable.RightEncoderPinA, pin) || IsWired(SettingTable.RightEncoderPinB, pin))
        {
            return EncodersSwapped ? Left.Edges : Right.Edges;
        }

        return 0;
    }

    /// <summary>Brings the plant up to the present, then passes on any change in what the motors get.</summary>
    internal void CatchUp()
    {
        Plant.Advance((int)(_cpu.Now - _plantTime));
        _plantTime = _cpu.Now;
        Left.FollowWheel();
        Right.FollowWheel();

        float left = Power(Left, MotorsSwapped ? _rightBridge : _leftBridge);
        float right = Power(Right, MotorsSwapped ? _leftBridge : _rightBridge);
        if (left != _feltLeft || right != _feltRight)
        {
            _feltLeft = left;
            _feltRight = right;
            Plant.SetDuties(left, right);
        }
    }

    // A sleeping driver leaves the motor's leads open.
    private float Power(WiredWheel wheel, HBridge bridge) =>
        DriverIsEnabled ? wheel.Feel(bridge.Duty(MotorChip), bridge.Coasts(MotorChip)) : wheel.Feel(0f, coasts: true);

    private HBridge NewBridge(Setting a, Setting b, Setting pwm) => new(_levels, (int)_wiring[a], (int)_wiring[b], (int)_wiring[pwm]);

    private int Orientation(Setting wireA, Setting wireB, int pinA, int pinB)
    {
        if (IsWired(wireA, pinA) && IsWired(wireB, pinB))
        {
            return 1;
        }

        return IsWired(wireA, pinB) && IsWired(wireB, pinA) ? -1 : 0;
    }
}
