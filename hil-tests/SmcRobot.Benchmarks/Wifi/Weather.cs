namespace SmcRobot.Benchmarks.Wifi;

/// <summary>How late datagrams come.</summary>
internal enum Lateness
{
    /// <summary>Each datagram, both ways, by its own time of up to 0.6 s. So most are overtaken.</summary>
    Scattered,

    /// <summary>Those for the robot wait until its radio wakes, after up to 0.6 s, and then come at once.</summary>
    Sleeping,

    /// <summary>Every datagram, both ways, by the whole 0.6 s.</summary>
    Longest,
}

/// <summary>A poor network: it loses a tenth of the datagrams, repeats a twentieth, and delays them.</summary>
internal sealed class Weather(Lateness lateness, int seed)
{
    private const double LostShare = 0.1;
    private const double RepeatedShare = 0.05;
    private const double LongestDelay = 0.6;

    private readonly Random _random = new(seed);
    private double _wakesAt;

    /// <summary>The delay of each copy that arrives, in seconds.</summary>
    public double[] DelaysOf(Flight flight)
    {
        double luck = _random.NextDouble();
        int copies = luck < LostShare ? 0 : luck < LostShare + RepeatedShare ? 2 : 1;
        return [.. Enumerable.Range(0, copies).Select(_ => DelayOf(flight))];
    }

    private double DelayOf(Flight flight) => lateness switch
    {
        Lateness.Scattered => LongestDelay * _random.NextDouble(),
        Lateness.Sleeping => flight.IsForRobot ? NextWaking(flight.SentAt) - flight.SentAt : 0,
        _ => LongestDelay,
    };

    private double NextWaking(double now)
    {
        while (_wakesAt < now)
        {
            _wakesAt += LongestDelay * _random.NextDouble();
        }

        return _wakesAt;
    }
}
