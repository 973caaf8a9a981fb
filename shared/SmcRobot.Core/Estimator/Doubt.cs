namespace SmcRobot.Core.Estimator;

/// <summary>Adds up the evidence that the robot is lost. The sum never falls below zero, so a good past is no credit.</summary>
internal sealed class Doubt
{
    // The weights, against 1 for a hit that shows nothing. So one distant hit in three on a wall is enough. Even in the wrong room
    // many hits fall on some wall, so a beam through one weighs more than a hit on one.
    private const int Agreement = 2;
    private const int Contradiction = 8;

    // That is some 40 beams through walls, or five seconds of distant hits of which none agrees.
    private const int Limit = 300;

    private int _sum;

    /// <summary>From 0 to 1, at which the robot is lost.</summary>
    internal float Share => (float)_sum / Limit;

    internal bool IsLost => _sum >= Limit;

    /// <param name="evidence">What a hit showed.</param>
    /// <param name="expectsLandmarks">False where a hit that shows nothing is no surprise, as for a robot that stands among people.</param>
    internal void Add(Evidence evidence, bool expectsLandmarks)
    {
        if (evidence == Evidence.Agrees)
        {
            _sum = _sum > Agreement ? _sum - Agreement : 0;
        }
        else if (evidence == Evidence.Contradicts)
        {
            _sum += Contradiction;
        }
        else if (expectsLandmarks)
        {
            _sum++;
        }
    }

    internal void List(StateList state) => _sum = state.Keep(_sum);
}
