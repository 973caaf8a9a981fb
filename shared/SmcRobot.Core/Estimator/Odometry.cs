using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Motion;

/// <summary>
/// Dead reckoning from raw encoder counts. The heading is a unit vector turned by a power series, so that every
/// runtime gets the same bits; their sines and cosines differ.
/// </summary>
public sealed class Odometry
{
    // Up to this turn, in radians, the series are right to one part in 100,000.
    private const float SeriesRange = 0.125f;

    private readonly float _leftMetresPerCount;
    private readonly float _rightMetresPerCount;
    private readonly float _track;
    private int _leftCount;
    private int _rightCount;
    private float _carryX;
    private float _carryY;

    /// <summary>For a robot with these wheels and encoders.</summary>
    public Odometry(Settings settings)
    {
        float turnsPerCount = 1f / settings[SettingTable.CountsPerRevolution];
        _leftMetresPerCount = Scalar.Pi * settings[SettingTable.LeftWheelDiameter] * turnsPerCount;
        _rightMetresPerCount = Scalar.Pi * settings[SettingTable.RightWheelDiameter] * turnsPerCount;
        _track = settings[SettingTable.TrackWidth];
    }

    /// <summary>Of the axle's centre, in metres.</summary>
    public float X { get; private set; }

    /// <summary>Of the axle's centre, in metres.</summary>
    public float Y { get; private set; }

    /// <summary>The cosine of the heading.</summary>
    public float Cos { get; private set; } = 1f;

    /// <summary>The sine of the heading.</summary>
    public float Sin { get; private set; }

    /// <summary>Metres that the left wheel rolled in the last update.</summary>
    internal float LeftTravel { get; private set; }

    internal float RightTravel { get; private set; }

    /// <summary>How far forward that moves the robot if neither wheel slipped, in metres.</summary>
    internal float WheelDistance => 0.5f * (LeftTravel + RightTravel);

    /// <summary>How far it turns the robot, in radians anticlockwise.</summary>
    internal float WheelTurn => (RightTravel - LeftTravel) / _track;

    /// <summary>Declares where the robot stands while its encoders show these counts.</summary>
    public void Reset(float x, float y, float cos, float sin, int leftCount, int rightCount)
    {
        Place(x, y, cos, sin);
        _leftCount = leftCount;
        _rightCount = rightCount;
    }

    /// <summary>Moves the pose by the counts since the last reading. The counters may wrap.</summary>
    /// <param name="leftCount">The left encoder's total.</param>
    /// <param name="rightCount">The right encoder's total.</param>
    /// <param name="plausibleTravel">The most, in metres, that the wheels can have rolled (their root sum square).</param>
    /// <returns>False, with nothing changed, when they appear to have rolled further.</returns>
    public bool Update(int leftCount, int rightCount, float plausibleTravel = 100f)
    {
        if (!CountWheels(leftCount, rightCount, plausibleTravel))
        {
            return false;
        }

        Move(WheelDistance, WheelTurn);
        return true;
    }

    /// <summary>Declares where the robot stands, whatever its encoders show.</summary>
    internal void Place(float x, float y, float cos, float sin)
    {
        X = x;
        Y = y;
        Cos = cos;
        Sin = sin;
        _carryX = 0f;
        _carryY = 0f;
    }

    internal void PlaceAt(Odometry other) => Place(other.X, other.Y, other.Cos, other.Sin);

    /// <summary>Corrects the pose by a step along the floor's axes, and by a turn of a few hundredths of a radian at most.</summary>
    internal void Shift(float dx, float dy, float turn)
    {
        X += dx;
        Y += dy;
        Rotate(turn);
    }

    /// <summary>How far a step along the floor's axes goes ahead of the robot.</summary>
    internal float ForwardOf(float dx, float dy) => (dx * Cos) + (dy * Sin);

    /// <summary>How far it goes to the robot's left.</summary>
    internal float LeftwardOf(float dx, float dy) => (dy * Cos) - (dx * Sin);

    /// <summary>How far a step ahead of the robot and to its left goes along the floor's x axis.</summary>
    internal float AlongX(float forward, float leftward) => (forward * Cos) - (leftward * Sin);

    /// <summary>How far it goes along the y axis.</summary>
    internal float AlongY(float forward, float leftward) => (forward * Sin) + (leftward * Cos);

    /// <summary>The first half of <see cref="Update"/>: how far each wheel has rolled.</summary>
    internal bool CountWheels(int leftCount, int rightCount, float plausibleTravel)
    {
        float left = unchecked(leftCount - _leftCount) * _leftMetresPerCount;
        float right = unchecked(rightCount - _rightCount) * _rightMetresPerCount;
        if ((left * left) + (right * right) > plausibleTravel * plausibleTravel)
        {
            return false;
        }

        _leftCount = leftCount;
        _rightCount = rightCount;
        LeftTravel = left;
        RightTravel = right;
        return true;
    }

    /// <summary>The second half: moves the pose along an arc of this many metres, turning by this many radians.</summary>
    internal void Move(float distance, float turn)
    {
        // Written this way round, the test is false for a NaN on nanoFramework too.
        if (SeriesRange * SeriesRange < turn * turn)
        {
            Move(0.5f * distance, 0.5f * turn);
            Move(0.5f * distance, 0.5f * turn);
            return;
        }

        float cos = Cos;
        float sin = Sin;
        Rotate(turn);

        // A short arc runs along the mean of the headings at its ends.
        float half = 0.5f * distance;
        float stepX = (half * (cos + Cos)) + _carryX;
        float stepY = (half * (sin + Sin)) + _carryY;

        // Far from the origin, adding a small step to a large position rounds part of it off. That part is carried
        // over to the next step (Kahan's summation).
        float x = X + stepX;
        float y = Y + stepY;
        _carryX = stepX - (x - X);
        _carryY = stepY - (y - Y);
        X = x;
        Y = y;
    }

    internal void List(StateList state)
    {
        X = state.Keep(X);
        Y = state.Keep(Y);
        Cos = state.Keep(Cos);
        Sin = state.Keep(Sin);
        _carryX = state.Keep(_carryX);
        _carryY = state.Keep(_carryY);
    }

    // The turn's cosine is 1 - turn^2 / 2. Taking half of cos^2 + sin^2 - 1 off it as well stops rounding from
    // changing the length of the heading vector.
    private void Rotate(float turn)
    {
        float square = turn * turn;
        float cos = Cos;
        float sin = Sin;
        float turnCos = 1.5f - (0.5f * ((cos * cos) + (sin * sin) + square));
        float turnSin = turn * (1f - (square / 6f));
        Cos = (cos * turnCos) - (sin * turnSin);
        Sin = (sin * turnCos) + (cos * turnSin);
    }
}
