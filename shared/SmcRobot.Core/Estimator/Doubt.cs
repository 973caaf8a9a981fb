namespace SmcRobot.Core.Estimator;

/// <summary>Adds up the evidence that the robot is not where it believes. The sum never falls below zero, so a good past is no credit.</summary>
internal sealed class Doubt
{
    // A hit that agrees or contradicts weighs as much as this many that show nothing. So one hit in nine on a wall is enough.
    private const int Telling = 8;

    // That is 80 beams through walls, or six seconds in which nothing agrees.
    private const int Limit = 640;

    private int _sum;

    /// <summary>From 0 to 1, at which the robot is lost.</summary>
    internal float Share => (float)_sum / Limit;

    internal bool IsLost => _sum >= Limit;

    /// <param name="evidence">What a hit showed.</param>
    /// <param name="expectsLandmarks">False for a robot that stands, perhaps among people, or is far from all that the map shows.</param>
    internal void Add(Evidence evidence, bool expectsLandmarks)
    {
        if (evidence == Evidence.Agrees)
        {
            _sum = _sum > Telling ? _sum - Telling : 0;
        }
        else if (evidence == Evidence.Contradicts)
        {
            _sum += Telling;
        }
        else if (expectsLandmarks)
        {
            _sum++;
        }
    }

    internal void List(StateList state) => _sum = state.Keep(_sum);
}
