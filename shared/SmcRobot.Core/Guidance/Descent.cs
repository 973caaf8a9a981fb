using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.SafetyFilter;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// The descent that the law is given. It is an explorer's while one leads, and otherwise the target's own, with a
/// tie-break. Dead ahead of an obstacle the descent has no part along the boundary and the law would come to rest, so some is added.
/// </summary>
internal sealed class Descent
{
    private const int None = Rows.None;

    // Against an obstacle in the way, at least this share of the speed goes along its boundary.
    private const float SlideShare = 0.7f;

    // A target more than this many metres beyond the steered point lies behind the obstacle.
    private readonly float _behindDepth;

    // The side chosen is kept until the obstacle is passed, or the robot would pace up and down a wall.
    private int _obstacle = None;
    private float _anticlockwiseShare;

    /// <summary>The descent, in m/s.</summary>
    internal float X;
    internal float Y;

    /// <summary>A row that it violates, or <see cref="Rows.None"/>.</summary>
    internal int ViolatedRow;

    internal Descent(Settings settings, Gains gains)
    {
        // With K above the speed limit, the law acts only in the inner part of its layer.
        float actingDepth = gains.BoundaryLayer * (gains.SpeedLimit / gains.Gain);
        _behindDepth = settings[SettingTable.Radius] + gains.LookAhead + actingDepth;
    }

    internal void Update(Target target, Rows rows)
    {
        X = target.DescentX;
        Y = target.DescentY;
        ViolatedRow = rows.MostViolated(X, Y);
        if (ViolatedRow != None)
        {
            // Motion along a boundary does not change how much its row is violated.
            SlideAlong(ViolatedRow, rows, target);
        }
        else if (_obstacle != None)
        {
            KeepSliding(rows, target);
        }
    }

    /// <summary>Takes an explorer's velocity as it is, since the explorer has its own way round.</summary>
    internal void Take(float x, float y, Odometry pose, Rows rows)
    {
        X = x;
        Y = y;

        // A velocity astern only turns the robot on the spot, which is always safe. In a tight gap the rows might forbid it.
        bool isAstern = (x * pose.Cos) + (y * pose.Sin) < 0f;
        ViolatedRow = isAstern ? None : rows.MostViolated(x, y);
        _obstacle = None;
    }

    internal void List(StateList state)
    {
        _obstacle = state.Keep(_obstacle);
        _anticlockwiseShare = state.Keep(_anticlockwiseShare);
    }

    private void KeepSliding(Rows rows, Target target)
    {
        int row = rows.RowOf(_obstacle);
        if (row == None)
        {
            _obstacle = None;
            return;
        }

        SlideAlong(row, rows, target);
        ViolatedRow = rows.MostViolated(X, Y);
    }

    private void SlideAlong(int row, Rows rows, Target target)
    {
        float normalX = rows.NormalX[row];
        float normalY = rows.NormalY[row];

        // A target on this side of the obstacle needs no way round it.
        float inward = -((X * normalX) + (Y * normalY));
        if (inward * target.Distance <= _behindDepth * target.Speed)
        {
            _obstacle = None;
            return;
        }

        float anticlockwise = (Y * normalX) - (X * normalY);
        if (rows.Obstacle[row] != _obstacle)
        {
            _obstacle = rows.Obstacle[row];
            _anticlockwiseShare = anticlockwise > 0f ? SlideShare : -SlideShare;
        }

        float shortfall = (_anticlockwiseShare * target.Speed) - anticlockwise;
        if (shortfall * _anticlockwiseShare > 0f)
        {
            X -= shortfall * normalY;
            Y += shortfall * normalX;
        }
    }
}
