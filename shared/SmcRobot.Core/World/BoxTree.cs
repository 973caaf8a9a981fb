namespace SmcRobot.Core.World;

/// <summary>
/// The known obstacles in nested boxes, so that a search can pass over a whole box that is far away. The root box holds them
/// all. Box b is split into boxes 2b and 2b + 1, which hold the first and the second half of its part of <see cref="Order"/>.
/// </summary>
internal sealed class BoxTree
{
    internal const int Root = 1;

    /// <summary>A box with no more obstacles than this is not split.</summary>
    internal const int LeafSize = 4;

    // Each box has its lowest x and y, and then its highest.
    private const int BoxSize = 4;
    private const int Axes = 2;

    private readonly float[] _boxes;

    internal BoxTree(KnownObstacles obstacles)
    {
        Obstacles = obstacles;
        int leaves = 1;
        while (leaves * LeafSize < obstacles.Count)
        {
            leaves *= 2;
        }

        _boxes = new float[2 * leaves * BoxSize];
        Order = new short[obstacles.Count];
        var middleX = new float[obstacles.Count];
        var middleY = new float[obstacles.Count];
        for (int obstacle = 0; obstacle < obstacles.Count; obstacle++)
        {
            Order[obstacle] = (short)obstacle;
            middleX[obstacle] = 0.5f * (obstacles.Lowest(obstacle, 0) + obstacles.Highest(obstacle, 0));
            middleY[obstacle] = 0.5f * (obstacles.Lowest(obstacle, 1) + obstacles.Highest(obstacle, 1));
        }

        Split(0, obstacles.Count, middleX, middleY);
        for (int axis = 0; axis < Axes; axis++)
        {
            Measure(Root, 0, obstacles.Count, axis, obstacles);
        }
    }

    internal KnownObstacles Obstacles { get; }

    /// <summary>The obstacles' numbers, arranged so that those of each box stand together.</summary>
    internal short[] Order { get; }

    /// <summary>The square of the distance from a place to a box; zero inside it.</summary>
    internal float SquareTo(int box, float x, float y)
    {
        int at = box * BoxSize;
        float dx = x - Scalar.Clamp(x, _boxes[at], _boxes[at + Axes]);
        float dy = y - Scalar.Clamp(y, _boxes[at + 1], _boxes[at + Axes + 1]);
        return (dx * dx) + (dy * dy);
    }

    private void Split(int from, int to, float[] middleX, float[] middleY)
    {
        if (to - from > LeafSize)
        {
            int half = (from + to) / 2;
            PutInPlace(half, from, to - 1, Spread(from, to, middleX) > Spread(from, to, middleY) ? middleX : middleY);
            Split(from, half, middleX, middleY);
            Split(half, to, middleX, middleY);
        }
    }

    private float Spread(int from, int to, float[] keys)
    {
        float lowest = float.MaxValue;
        float highest = float.MinValue;
        for (int index = from; index < to; index++)
        {
            float key = keys[Order[index]];
            lowest = key < lowest ? key : lowest;
            highest = key > highest ? key : highest;
        }

        return highest - lowest;
    }

    // Hoare's selection: it sorts only as far as is needed to leave the lower keys before one place, and the higher after it.
    private void PutInPlace(int place, int first, int last, float[] keys)
    {
        short[] order = Order;
        while (first < last)
        {
            float pivot = keys[order[place]];
            int low = first;
            int high = last;
            while (low <= high)
            {
                if (keys[order[low]] < pivot)
                {
                    low++;
                }
                else if (pivot < keys[order[high]])
                {
                    high--;
                }
                else
                {
                    short swapped = order[low];
                    order[low++] = order[high];
                    order[high--] = swapped;
                }
            }

            first = high < place ? low : first;
            last = place < low ? high : last;
        }
    }

    private void Measure(int box, int from, int to, int axis, KnownObstacles obstacles)
    {
        float lowest = float.MaxValue;
        float highest = float.MinValue;
        if (to - from > LeafSize)
        {
            Measure(2 * box, from, (from + to) / 2, axis, obstacles);
            Measure((2 * box) + 1, (from + to) / 2, to, axis, obstacles);
            int halves = (2 * box * BoxSize) + axis;
            lowest = Scalar.Smaller(_boxes[halves], _boxes[halves + BoxSize]);
            highest = Scalar.Larger(_boxes[halves + Axes], _boxes[halves + BoxSize + Axes]);
        }
        else
        {
            for (int index = from; index < to; index++)
            {
                lowest = Scalar.Smaller(lowest, obstacles.Lowest(Order[index], axis));
                highest = Scalar.Larger(highest, obstacles.Highest(Order[index], axis));
            }
        }

        _boxes[(box * BoxSize) + axis] = lowest;
        _boxes[(box * BoxSize) + axis + Axes] = highest;
    }
}
