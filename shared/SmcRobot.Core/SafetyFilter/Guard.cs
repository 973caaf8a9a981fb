using SmcRobot.Core.Configuration;
using SmcRobot.Core.World;

namespace SmcRobot.Core.SafetyFilter;

/// <summary>
/// Holds the robot to a speed from which its centre can stop short of every near point. The law alone is not enough: the wheels
/// lag behind it, its surfaces are smoothed, and a turn on the spot can swing the steered point anywhere.
/// </summary>
internal sealed class Guard
{
    /// <summary>The name of the row for the point that it is holding the robot back from.</summary>
    internal const int RowName = -2;

    // A heading within this many radians of a boundary's direction runs along it. No robot can aim better.
    private const float Grazing = 0.03f;

    // Metres. The robot creeps ever more slowly towards the end of its room, so it counts as there when it is this near.
    private const float NoRoom = 0.5f * Gains.Standoff;

    private readonly Gains _gains;
    private readonly KnownWorld _known;
    private readonly SeenWorld? _seen;
    private readonly Berth _knownBerth;
    private readonly Berth? _seenBerth;
    private readonly float _swerve;
    private float _direction;
    private float _freeDistance;
    private float _steepest;

    internal Guard(Gains gains, Surroundings world)
    {
        _gains = gains;
        _known = world.Known;
        _seen = world.Seen;
        _swerve = gains.Swerve;
        _knownBerth = new Berth(_known.Points, 0f, _known.Margin, 0f, gains);
        if (_seen != null)
        {
            // The law keeps the margin, so the guard can leave room for noise. Otherwise each stray hit would brake the robot.
            float widest = Scalar.Larger(_seen.Margin - SeenPoints.Noise, SeenWorld.LeastClearance);
            _seenBerth = new Berth(_seen.Points, SeenWorld.LeastClearance, widest, SeenPoints.Noise, gains);
        }
    }

    /// <summary>In m/s, in the direction asked.</summary>
    internal float FastestSpeed => _gains.SpeedToStopWithin(_freeDistance);

    /// <summary>No two motors are alike, so a robot creeps as it turns on the spot. This speed undoes a creep into a margin.</summary>
    internal float Retreat => _knownBerth.Retreat + (_seenBerth == null ? 0f : _seenBerth.Retreat);

    /// <summary>Whether a point leaves the robot no room at all on its heading.</summary>
    internal bool IsHolding => _steepest > 0f;

    /// <summary>The unit vector from that point to the centre.</summary>
    internal float NormalForward { get; private set; }

    internal float NormalLeftward { get; private set; }

    /// <summary>The steered point's h, were that point a wall.</summary>
    internal float H { get; private set; }

    /// <param name="direction">1 ahead, and -1 in reverse.</param>
    /// <param name="isParking">Whether there is no law to keep the margin.</param>
    /// <param name="straightening">Metres that the robot rolls while it straightens its wheels to brake.</param>
    internal void Update(float direction, bool isParking, float straightening)
    {
        _direction = direction;
        _steepest = 0f;
        _freeDistance = _known.ClearanceOfTheRest - _known.Margin;
        _knownBerth.Update();
        KeepClearOf(_known.Points, _known.Margin, _knownBerth);
        if (_seen is { View.IsReady: true })
        {
            KeepClearOfSeen(_seen, _seenBerth!, isParking);
        }

        _freeDistance -= straightening;
    }

    internal void List(StateList state)
    {
        _knownBerth.List(state);
        _seenBerth?.List(state);
    }

    private void KeepClearOfSeen(SeenWorld seen, Berth berth, bool isParking)
    {
        // The robot does not reverse into what it has not seen.
        bool isBlind = _direction < 0f && !seen.View.SeesBehind;
        RollNoFurtherThan(isBlind ? 0f : SeenPoints.Reach - _gains.Radius - seen.Margin);
        berth.Update();
        KeepClearOf(seen.Points, isParking && berth.IsFull ? Scalar.Larger(_known.Margin, berth.Width) : berth.Width, berth);
    }

    private void KeepClearOf(Points points, float margin, Berth berth)
    {
        // A robot that grazes its way halfway through its berth must turn away.
        float leastGrazed = Scalar.Larger(0.5f * berth.Width, NoRoom);
        for (int point = 0; point < points.Count; point++)
        {
            // Closing is by how much the room shrinks for each metre rolled.
            float room = points.Clearance[point] - margin;
            float closing = _direction * points.Forward[point];
            if (room >= NoRoom)
            {
                RollNoFurtherThan(RollWithin(room, closing));
            }
            else if (closing > _steepest && (closing > Grazing || points.Clearance[point] < leastGrazed))
            {
                HoldBackFrom(points, point, room, closing);
            }
        }
    }

    // A round or straight obstacle lies wholly behind its tangent, so the centre may roll as far as that. Beyond the steered
    // point, where the law has not yet looked, the robot may also swerve as it brakes.
    private float RollWithin(float room, float closing)
    {
        float roomAtSteeredPoint = room - (closing * _gains.LookAhead);
        if (roomAtSteeredPoint < 0f)
        {
            return room / closing;
        }

        float laterClosing = Scalar.Smaller(closing + _swerve, 1f);
        return laterClosing > 0f ? _gains.LookAhead + (roomAtSteeredPoint / laterClosing) : float.MaxValue;
    }

    private void HoldBackFrom(Points points, int point, float room, float closing)
    {
        RollNoFurtherThan(0f);
        _steepest = closing;
        NormalForward = -points.Forward[point];
        NormalLeftward = -points.Leftward[point];
        H = room - Gains.Standoff - (closing * _gains.LookAhead);
    }

    private void RollNoFurtherThan(float distance) => _freeDistance = Scalar.Smaller(_freeDistance, distance);
}
