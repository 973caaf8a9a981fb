using SmcRobot.Core.Lidar;

namespace SmcRobot.Plant.Lidar;

/// <summary>
/// What a real lidar makes of the truth. The noise, the steps, the ghosts and the damage are at the rates found in captures
/// of real LD06 streams. The share of dropouts is assumed.
/// </summary>
internal sealed class LidarErrors(SeededRandom random)
{
    /// <summary>The intensity of a white wall.</summary>
    internal const int Bright = 225;

    // Two uniform draws of this spread, rounded to the steps, deviate by 10 mm.
    private const double NoiseMillimetres = 11;
    private const int StepMillimetres = 15;

    // Close to the sensor the steps are fine, and the noise is small.
    private const int CloseMillimetres = 100;

    private const double GhostShare = 0.07;
    private const int FarthestGhostMillimetres = 2000;
    private const double DropoutShare = 0.02;
    private const double FlippedFrameShare = 1 / 5000.0;
    private const double CutFrameShare = 1 / 4000.0;

    /// <summary>Writes a point whose true range is given in metres, or is <see cref="Solid.Missed"/>.</summary>
    internal void Measure(Ld19Frame frame, int point, double metres, int brightness = Bright)
    {
        double luck = Share();
        if (luck < GhostShare)
        {
            frame.SetPoint(point, (int)(Share() * FarthestGhostMillimetres), (int)(Share() * Ld19.DimmestReal));
        }
        else if (luck < GhostShare + DropoutShare || metres == Solid.Missed)
        {
            frame.SetPoint(point, 0, 0);
        }
        else
        {
            frame.SetPoint(point, WithNoise(1000 * metres), brightness);
        }
    }

    /// <summary>Now and then flips a bit of a finished frame or cuts it short, and says how many of its bytes are sent.</summary>
    internal int Damage(byte[] frame)
    {
        double luck = Share();
        if (luck < FlippedFrameShare)
        {
            int bit = (int)(Share() * frame.Length * 8);
            frame[bit / 8] ^= (byte)(1 << (bit % 8));
        }

        return luck > 1 - CutFrameShare ? (int)(Share() * frame.Length) : frame.Length;
    }

    private int WithNoise(double millimetres)
    {
        if (millimetres < CloseMillimetres)
        {
            return (int)(millimetres * (1 + random.Within(0.03)));
        }

        double noisy = millimetres + random.Within(NoiseMillimetres) + random.Within(NoiseMillimetres);
        return (int)((noisy / StepMillimetres) + 0.5) * StepMillimetres;
    }

    private double Share() => 0.5 + random.Within(0.5);
}
