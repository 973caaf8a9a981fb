namespace SmcRobot.Benchmarks.Position;

/// <summary>Errors of position, counted to the millimetre so that hours of them take no room.</summary>
internal sealed class ErrorHistogram
{
    private readonly long[] _counts = new long[2001];

    /// <summary>In metres.</summary>
    public double Worst { get; private set; }

    public static ErrorHistogram Sum(IEnumerable<ErrorHistogram> parts)
    {
        var sum = new ErrorHistogram();
        foreach (ErrorHistogram part in parts)
        {
            sum.Worst = Math.Max(sum.Worst, part.Worst);
            for (int bin = 0; bin < part._counts.Length; bin++)
            {
                sum._counts[bin] += part._counts[bin];
            }
        }

        return sum;
    }

    public void Add(double metres)
    {
        _counts[(int)Math.Min(Math.Ceiling(1000 * metres), _counts.Length - 1)]++;
        Worst = Math.Max(Worst, metres);
    }

    public double ShareWithin(double metres) => (double)_counts.Take((int)Math.Round(1000 * metres) + 1).Sum() / Math.Max(1, _counts.Sum());

    /// <summary>The error that this share of them does not exceed, in metres.</summary>
    public double Quantile(double share)
    {
        double left = share * _counts.Sum();
        return 0.001 * _counts.TakeWhile(count => (left -= count) > 0).Count();
    }
}
