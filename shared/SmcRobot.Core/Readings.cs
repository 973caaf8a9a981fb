namespace SmcRobot.Core;

/// <summary>
/// What the sensors say in one period: the whole input of <see cref="Controller.Step(Readings)"/>. Keep one, and fill it
/// in again each period. The controller ignores the part of a sensor that its settings do not name.
/// </summary>
public sealed class Readings
{
    /// <summary>The <see cref="TurnRate"/> of a gyro that could not be read.</summary>
    public const int NoTurnRate = int.MinValue;

    /// <summary>The most lidar hits that one period takes.</summary>
    public const int MostHits = 12;

    /// <summary>A command counts in these parts of a m/s and of a rad/s, so that the link and a record hold it exactly.</summary>
    internal const float CommandUnit = 0.001f;

    private const int ShortestMicroseconds = 100;

    internal readonly int[] Hits = new int[MostHits];
    internal int LeftCount;
    internal int RightCount;
    internal int ElapsedMicroseconds;
    internal int TurnRate = NoTurnRate;
    internal int HitCount;

    /// <summary>How long the period counts as. The wheel loops divide by it, so it is never zero.</summary>
    internal int Microseconds => ElapsedMicroseconds < ShortestMicroseconds ? ShortestMicroseconds : ElapsedMicroseconds;

    internal float Seconds => 1e-6f * Microseconds;

    /// <summary>Whether a driver's command came in this period.</summary>
    internal bool HasCommand { get; private set; }

    /// <summary>The command's speed, in <see cref="CommandUnit"/>s. It fits a short.</summary>
    internal int CommandedSpeed { get; private set; }

    /// <summary>The command's turn rate, likewise.</summary>
    internal int CommandedTurnRate { get; private set; }

    /// <summary>Begins a period's readings, with no hits or command yet. The counts are the encoders' raw totals, and may wrap.</summary>
    public void Begin(int leftCount, int rightCount, int elapsedMicroseconds)
    {
        LeftCount = leftCount;
        RightCount = rightCount;
        ElapsedMicroseconds = elapsedMicroseconds;
        HitCount = 0;
        HasCommand = false;
    }

    /// <param name="counts">The gyro's raw signed 16-bit reading, its bias included, or <see cref="NoTurnRate"/>.</param>
    public void SetTurnRate(int counts) => TurnRate = counts;

    /// <summary>Adds the packed hit of a sector that the beam has just left. Any beyond <see cref="MostHits"/> are dropped.</summary>
    public void AddHit(int hit)
    {
        int count = HitCount;
        if (count < MostHits)
        {
            Hits[count] = hit;
            HitCount = count + 1;
        }
    }

    /// <summary>
    /// Gives a driver's command to a mission that takes commands. It holds until the next, but for 0.3 s at most. A command that
    /// is not a number stops the robot.
    /// </summary>
    /// <param name="speed">In m/s, and negative to reverse.</param>
    /// <param name="turnRate">In rad/s, anticlockwise.</param>
    public void SetCommand(float speed, float turnRate)
    {
        // Only < is false for a NaN on every runtime.
        bool isFinite = (speed * speed) + (turnRate * turnRate) < float.MaxValue;
        SetCommandInUnits(isFinite ? UnitsOf(speed) : 0, isFinite ? UnitsOf(turnRate) : 0);
    }

    internal void SetCommandInUnits(int speed, int turnRate)
    {
        HasCommand = true;
        CommandedSpeed = speed;
        CommandedTurnRate = turnRate;
    }

    private static int UnitsOf(float value) => Scalar.Nearest(Scalar.Clamp(value / CommandUnit, -short.MaxValue, short.MaxValue));
}
