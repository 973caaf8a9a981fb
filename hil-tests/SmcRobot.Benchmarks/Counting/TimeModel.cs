namespace SmcRobot.Benchmarks.Counting;

internal static class TimeModel
{
    public static double Milliseconds(long instructions, long distinct, long calls) => instructions + distinct + calls;
}
