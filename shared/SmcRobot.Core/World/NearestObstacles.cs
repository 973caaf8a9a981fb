namespace SmcRobot.Core.World;

/// <summary>
/// Finds the few known obstacles that are nearest to a place, with a fixed limit on its work. Whatever it leaves out lies beyond
/// its <see cref="Horizon"/>, within which the robot must be able to stop. So a crowd costs speed, and never safety or time.
/// </summary>
internal sealed class NearestObstacles
{
    /// <summary>The most that it finds: enough to line both sides of a passage between posts.</summary>
    internal const int Most = 12;

    // The most boxes and obstacles that one search looks at. A search among 512 crowded posts takes about 80.
    private const int MostLooks = 128;

    private readonly KnownObstacles _obstacles;
    private readonly BoxTree _tree;
    private readonly float _reach;
    private readonly float[] _distances = new float[Most + 1];
    private float _x;
    private float _y;
    private int _looksLeft;

    /// <param name="reach">Metres beyond which an obstacle does not matter.</param>
    internal NearestObstacles(BoxTree tree, float reach)
    {
        _obstacles = tree.Obstacles;
        _tree = tree;
        _reach = reach;
    }

    /// <summary>The first <see cref="Count"/> are the obstacles found, nearest first.</summary>
    internal short[] Found { get; } = new short[Most + 1];

    internal int Count { get; private set; }

    /// <summary>Every obstacle nearer than this many metres has been found.</summary>
    internal float Horizon { get; private set; }

    internal void Find(float x, float y)
    {
        _x = x;
        _y = y;
        _looksLeft = MostLooks;
        Count = 0;
        Horizon = _reach;
        Search(BoxTree.Root, 0, _obstacles.Count, 0f);
    }

    private void Search(int box, int from, int to, float squareToBox)
    {
        if (squareToBox >= Horizon * Horizon)
        {
            return;
        }

        if (_looksLeft <= 0)
        {
            Horizon = Scalar.Root(squareToBox);
        }
        else if (to - from > BoxTree.LeafSize)
        {
            SearchHalves(2 * box, from, to);
        }
        else
        {
            for (int index = from; index < to; index++)
            {
                LookAt(_tree.Order[index]);
            }
        }
    }

    // The nearer half goes first, since what is found there draws the horizon in.
    private void SearchHalves(int first, int from, int to)
    {
        int half = (from + to) / 2;
        float toFirst = _tree.SquareTo(first, _x, _y);
        float toSecond = _tree.SquareTo(first + 1, _x, _y);
        _looksLeft -= 2;
        if (toFirst < toSecond)
        {
            Search(first, from, half, toFirst);
            Search(first + 1, half, to, toSecond);
        }
        else
        {
            Search(first + 1, half, to, toSecond);
            Search(first, from, half, toFirst);
        }
    }

    private void LookAt(short obstacle)
    {
        _looksLeft--;
        float distance = _obstacles.DistanceTo(obstacle, _x, _y);
        if (distance >= Horizon)
        {
            return;
        }

        int place = Count;
        for (; place > 0 && distance < _distances[place - 1]; place--)
        {
            _distances[place] = _distances[place - 1];
            Found[place] = Found[place - 1];
        }

        _distances[place] = distance;
        Found[place] = obstacle;
        if (Count < Most)
        {
            Count++;
        }
        else
        {
            Horizon = Scalar.Smaller(Horizon, _distances[Most]);
        }
    }
}
