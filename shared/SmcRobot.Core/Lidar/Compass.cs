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

    private const float Tan15 = 0.26794919f;
    private const float Tan30 = 0.57735027f;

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

    /// <summary>The sector in which a direction lies, counted anticlockwise from the x axis.</summary>
    internal static int SectorOf(float x, float y)
    {
        // Find its place within an eighth of a turn from the nearest axis, and then unfold that.
        float across = Scalar.Size(x);
        float up = Scalar.Size(y);
        float small = Scalar.Smaller(across, up);
        float large = Scalar.Larger(across, up);
        int sector = (small < Tan15 * large ? 0 : 1) + (small < Tan30 * large ? 0 : 1);
        sector = across < up ? (Hit.Sectors / 4) - 1 - sector : sector;
        sector = x < 0f ? (Hit.Sectors / 2) - 1 - sector : sector;
        return y < 0f ? Hit.Sectors - 1 - sector : sector;
    }

    internal float Cos(int bearing) => _sines[bearing + QuarterTurn] / One;

    internal float Sin(int bearing) => _sines[bearing] / One;
}
