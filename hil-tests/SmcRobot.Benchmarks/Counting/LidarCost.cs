using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.Benchmarks.Counting;

/// <summary>The cost of the dearest <see cref="LidarDecoder.Decode"/>, on a robot that spins along a path through a thicket.</summary>
internal sealed class LidarCost
{
    private const int Periods = 2000;
    private const int PeriodsBetweenHoldUps = 100;

    private readonly CountingContext _context = new();

    /// <summary>Now and then the loop misses up to nine periods, so that bytes pile up.</summary>
    public Cost At(int periodMicroseconds) => _context.Run(Measure, periodMicroseconds);

    private static Cost Measure(int microseconds)
    {
        var settings = new Settings();
        var random = new Random(0);
        var thicket = new SimulatedWorld();
        for (int post = 0; post < 2000; post++)
        {
            double side = post % 2 == 0 ? 1 : -1;
            thicket.AddDisc((30 * random.NextDouble()) - 2, side * (0.25 + random.NextDouble()), 0.075);
        }

        var lidar = new SimulatedLidar(settings, thicket, seed: 0);
        var decoder = new LidarDecoder(settings, lidar.Line);
        var hits = new int[Readings.MostHits];
        Cost worst = default;
        for (int period = 0; period < Periods; period++)
        {
            double seconds = period * 1e-6 * microseconds;
            lidar.Advance(microseconds, 0.3 * seconds, 0, seconds);
            int missed = period / PeriodsBetweenHoldUps % 10;
            if (period % PeriodsBetweenHoldUps >= missed)
            {
                Meter.Take();
                decoder.Decode(hits);
                worst = Cost.Worst(worst, Meter.Take());
            }
        }

        return worst;
    }
}
