namespace SmcRobot.Benchmarks;

internal static class Draws
{
    public static double Between(this Random random, double least, double most) => least + ((most - least) * random.NextDouble());

    /// <summary>1 or -1.</summary>
    public static int Sign(this Random random) => (2 * random.Next(2)) - 1;
}
