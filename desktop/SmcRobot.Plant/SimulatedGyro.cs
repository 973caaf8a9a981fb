using System;
using SmcRobot.Core.Configuration;

namespace SmcRobot.Plant;

/// <summary>
/// An MPU-6050's upright axis, with the errors of its data sheet: bias, warming, noise, the delay of its filter, and scale. It
/// shares no constants with the core, so a mistake in one cannot hide in the other.
/// </summary>
internal sealed class SimulatedGyro
{
    private const int LongestStepMicroseconds = 5000;
    private const double DegreesPerRadian = 180 / Math.PI;

    // In degrees a second: the largest bias, the noise in a band of 1 Hz and after the filter, and how far the bias
    // wanders in a second. The data sheet gives no wander. This one is about 5 degrees an hour after a minute and a half.
    private const double LargestBias = 20;
    private const double Noise = 0.005;
    private const double FilteredNoise = 0.02;
    private const double Wander = 1.4e-4;

    private readonly SeededRandom _random;

    // In degrees a second, after the filter: the turn that it feels, and its bias and noise.
    private double _turn;
    private double _error;

    /// <param name="profile">What the robot believes of the gyro's scale and sign.</param>
    /// <param name="kind">How far the true scale is from that: not at all, 0.2% or 3%.</param>
    /// <param name="seed">Chooses the errors, apart from those of the wheels.</param>
    internal SimulatedGyro(Settings profile, PlantKind kind, int seed)
    {
        _random = new SeededRandom(seed ^ 0x67797230);
        Bias = _random.Within(LargestBias);
        double error = _random.Within(kind switch { PlantKind.Exact => 0, PlantKind.Calibrated => 0.002, _ => 0.03 });
        double sign = profile.IsSet(SettingTable.GyroReversed) ? -1 : 1;
        Gain = sign * (1 + error) / profile[SettingTable.GyroScale];
        _error = Bias;
    }

    /// <summary>In degrees a second.</summary>
    internal double Bias { get; set; }

    /// <summary>The rate that it feels, over the robot's true rate: near 1 face up, -1 face down, and 0 on its edge.</summary>
    internal double Gain { get; set; }

    /// <summary>In degrees a second, either way.</summary>
    internal int Range { get; set; } = 500;

    /// <summary>The filter is a first-order lag of this many seconds.</summary>
    internal double Delay { get; set; } = 0.0134;

    /// <summary>Degrees a second by which the bias moves in each minute, as it does while the chip warms up.</summary>
    internal double Warming { get; set; }

    /// <summary>The standard deviation of a random turn that it feels besides, as in a hand, in degrees a second.</summary>
    internal double Shaking { get; set; }

    /// <summary>The signed 16-bit reading.</summary>
    internal int Reading => ReadZ(share: 1);

    /// <summary>The reading of a chip that is tilted, so that its z axis feels only this share of a turn.</summary>
    internal int ReadZ(double share) => CountsOf((share * _turn) + _error);

    /// <summary>The same for its x or y axis, whose bias and noise are its own.</summary>
    internal int ReadSideAxis(double share, double bias) => CountsOf((share * _turn) + bias + WithDeviation(FilteredNoise));

    /// <param name="turnRate">The robot's true rate, in rad/s anticlockwise.</param>
    /// <param name="microseconds">For how long it turns so.</param>
    internal void Follow(double turnRate, int microseconds)
    {
        for (int left = microseconds; left > 0; left -= LongestStepMicroseconds)
        {
            double seconds = 1e-6 * (left < LongestStepMicroseconds ? left : LongestStepMicroseconds);
            Bias += WithDeviation(Wander * Math.Sqrt(seconds)) + (Warming * seconds / 60);
            double error = Bias + WithDeviation(Noise / Math.Sqrt(2 * seconds));
            error += Shaking == 0 ? 0 : WithDeviation(Shaking);

            // The trapezoidal rule, which is stable for any delay.
            double passed = seconds / (Delay + (0.5 * seconds));
            _turn += passed * ((Gain * turnRate * DegreesPerRadian) - _turn);
            _error += passed * (error - _error);
        }
    }

    private int CountsOf(double degreesPerSecond)
    {
        double counts = Math.Floor((degreesPerSecond * 131 * 250 / Range) + 0.5);
        double notTooLow = counts < short.MinValue ? short.MinValue : counts;
        return notTooLow > short.MaxValue ? short.MaxValue : (int)notTooLow;
    }

    private double WithDeviation(double deviation) => _random.Within(deviation * Math.Sqrt(3));
}
