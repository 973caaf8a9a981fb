namespace SmcRobot.Desktop.Planning;

/// <summary>Thins a line of points, by keeping again and again the one that would be missed the most.</summary>
internal static class DouglasPeucker
{
    /// <summary>The indexes that stay, in order. The first and the last always do.</summary>
    /// <param name="loss">What is lost if the second of three points is left out. Above 1 is too much.</param>
    public static List<int> Keep<T>(IReadOnlyList<T> points, Func<T, T, T, double> loss)
    {
        List<int> kept = [0];
        var pending = new Stack<int>([points.Count - 1]);
        while (pending.TryPeek(out int last))
        {
            (double worst, int at) = (0, 0);
            for (int i = kept[^1] + 1; i < last; i++)
            {
                double lost = loss(points[kept[^1]], points[i], points[last]);
                (worst, at) = lost >= worst ? (lost, i) : (worst, at);
            }

            if (worst > 1)
            {
                pending.Push(at);
            }
            else
            {
                kept.Add(pending.Pop());
            }
        }

        return kept;
    }
}
