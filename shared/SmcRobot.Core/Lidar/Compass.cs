using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.Lidar;

/// <summary>The cosine and sine of each bearing of a <see cref="Hit"/>, built by arithmetic so that every runtime has the same.</summary>
internal sealed class Compass
{
    internal const float BearingsPerRadian = Hit.Bearings / (2f * Scalar.Pi);

    private const int QuarterTurn = Hit.Bearings / 4;

    // Of one bearing, which is a 512th of a turn.
    private const float StepCos = 0.99992470f;
    private const float StepSin = 0.012271538f;

    // The table holds sines in 16 bits, to spare the board's heap.
    private const float One = short.MaxValue - 1;

    private readonly short[] _sines = new short[Hit.Bearings + QuarterTurn];

    internal Compass()
    {
        float cos = 1f;
        float sin = 0f;
        for (int bearing = 0; bearing < _sines.Length; bearing++)
        {
            _sines[bearing] = (short)(One * sin);
            float nextCos = (cos * StepCos) - (sin * StepSin);
            sin = (sin * StepCos) + (cos * StepSin);
            cos = nextCos;
        }
    }

    internal float Cos(int bearing) => _sines[bearing + QuarterTurn] / One;

    internal float Sin(int bearing) => _sines[bearing] / One;
}
