using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Estimator;

/// <summary>
/// Finds a robot that was put down roughly. While it stands, the observer is run from each of nine guesses in turn, and the pose
/// that then agrees best with the map is kept. Each guess takes fresh hits, so none need be stored.
/// </summary>
internal sealed class StartSearch
{
    // The guesses form a square round the stated start. This is their spacing, in metres.
    private const int Side = 3;
    private const int Guesses = Side * Side;
    private const float Spacing = 0.17f;

    // Seconds for which a guess settles, and at which its scoring ends. The lidar turns ten times a second.
    private const float SettledAt = 0.3f;
    private const float ScoredAt = 0.5f;

    // K, in metres. A guess has little time, so each hit may correct all of a small error.
    private const float Gain = 0.045f;

    // The hits taken in one period. That is all of them at 30 ms, and costs the board less than driving does.
    private const int MostHits = 8;

    // A beam through a wall costs this many agreeing ones. Furniture cannot explain it, while a cupboard can pass for a wall.
    private const float ContradictionCost = 8f;

    // Agreeing hits that a pose loses for each square metre from the stated start. So where the map cannot tell, the user is believed.
    private const float DistanceCost = 150f;

    private readonly PoseObserver _observer;
    private readonly Odometry _best;
    private float _bestScore;
    private float _score;
    private float _time;
    private int _guess;

    internal StartSearch(PoseObserver observer, Settings settings)
    {
        _observer = observer;
        _best = new Odometry(settings);
    }

    /// <summary>Once it is, the observer's estimate is the best pose.</summary>
    internal bool IsDone => _guess == Guesses;

    internal void Update(Scan scan, Odometry stated, float elapsed)
    {
        if (_time == 0f)
        {
            BeginGuess(stated);
        }

        _time += elapsed;
        for (int hit = 0; hit < scan.Count && hit < MostHits; hit++)
        {
            _observer.Take(scan.Forward[hit], scan.Leftward[hit]);
            Evidence evidence = _observer.Evidence;
            _observer.Correct(Gain, speed: 0f);
            if (_time > SettledAt && evidence != Evidence.None)
            {
                _score += evidence == Evidence.Agrees ? 1f : -ContradictionCost;
            }
        }

        if (_time >= ScoredAt)
        {
            EndGuess(stated);
        }
    }

    internal void List(StateList state)
    {
        _best.List(state);
        _bestScore = state.Keep(_bestScore);
        _score = state.Keep(_score);
        _time = state.Keep(_time);
        _guess = state.Keep(_guess);
    }

    private void BeginGuess(Odometry stated)
    {
        int column = (_guess % Side) - (Side / 2);
        int row = (_guess / Side) - (Side / 2);
        _observer.Estimate.Place(stated.X + (column * Spacing), stated.Y + (row * Spacing), stated.Cos, stated.Sin);
        _score = 0f;
    }

    private void EndGuess(Odometry stated)
    {
        Odometry settled = _observer.Estimate;
        float dx = settled.X - stated.X;
        float dy = settled.Y - stated.Y;
        float score = _score - (DistanceCost * ((dx * dx) + (dy * dy)));
        if (_guess == 0 || score > _bestScore)
        {
            _bestScore = score;
            _best.PlaceAt(settled);
        }

        _time = 0f;
        _guess++;
        if (IsDone)
        {
            settled.PlaceAt(_best);
        }
    }
}
