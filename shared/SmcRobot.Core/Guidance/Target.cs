using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// The point that the robot descends towards, and how fast. For the law alone it is the goal, or each waypoint in
/// turn. On a route it slides along just ahead of the robot (pure pursuit), so the robot flows through the bends.
/// </summary>
internal sealed class Target
{
    // After a waypoint, the target jumps this many leads ahead.
    private const float LeadsAfterVisit = 8f;

    private readonly Gains _gains;
    private readonly RouteLegs _legs;
    private readonly bool _keepsToLegs;
    private readonly bool _hasRoute;
    private readonly bool _isParked;
    private readonly float _routeWidth;
    private readonly float _shortestLead;
    private readonly float _leadTime;
    private readonly float _speedLimit;
    private readonly float _stoppingDistance;
    private int _leg;
    private float _toGoal;
    private float _x;
    private float _y;

    // Copied from the route on entering a leg, since a field is quicker to read than an array.
    private float _legStart;
    private float _legEnd;
    private float _startRoom;
    private float _endRoom;
    private float _endX;
    private float _endY;
    private float _backX;
    private float _backY;
    private float _slowAt;
    private float _stopAt;
    private float _placeAt;

    /// <summary>The robot has arrived, at a pause or at the goal, once <see cref="Remaining"/> is this small.</summary>
    internal float ArrivalDistance;

    /// <summary>Metres to the next place where the centre itself must be, though the steered point may not fit there.</summary>
    internal float ToPlace;

    /// <summary>The descent -grad(phi) for phi = |q - target|^2 / 2, scaled to <see cref="Speed"/>.</summary>
    internal float DescentX;
    internal float DescentY;

    /// <summary>Metres from the axle's centre to the target.</summary>
    internal float Distance;

    /// <summary>The same step as a vector.</summary>
    internal float ToX;
    internal float ToY;

    /// <summary>Metres to the goal by way of the target.</summary>
    internal float Remaining;

    /// <summary>The fastest speed, in m/s, that leaves room to slow for the bends ahead and the goal.</summary>
    internal float Speed;

    /// <param name="mission">The route.</param>
    /// <param name="gains">The robot.</param>
    /// <param name="isCramped">Whether the start is too near an obstacle for the steered point.</param>
    internal Target(Mission mission, Gains gains, bool isCramped)
    {
        _gains = gains;
        _legs = new RouteLegs(mission, gains);
        _keepsToLegs = mission.FollowsRoute;
        _hasRoute = _keepsToLegs || _legs.Last > 1 || mission.RouteWidth > 0f;
        _routeWidth = mission.RouteWidth > 0f ? mission.RouteWidth : float.MaxValue;

        // The planner begins the route from a cramped start with a straight way out, and marks its end as a waypoint.
        _isParked = isCramped && _keepsToLegs && _legs.Last > 1 && _legs.PassRadius[1] != RouteLegs.Anywhere && _legs.PauseAt(1) == 0f;
        _shortestLead = _keepsToLegs ? gains.LeadAt(0f) : float.MaxValue;
        _leadTime = 2f * gains.TurnTime;
        _speedLimit = gains.SpeedLimit;
        _stoppingDistance = gains.StoppingDistance(_speedLimit);
        Enter(1);
        _toGoal = _legStart;
        Advance(_shortestLead, 0f);
    }

    /// <summary>Seconds to stand where the robot has arrived; zero if that is the goal.</summary>
    internal float Pause => _legs.PauseAt(_leg);

    /// <summary>Whether the robot has strayed to where there may be obstacles that the board was not sent.</summary>
    internal bool IsOffRoute => Distance > _routeWidth;

    /// <summary>Whether the robot is near enough to the next pause, or to the goal with nothing else to visit.</summary>
    internal bool IsWithinTolerance => _legs.IsWithinTolerance(_leg, Remaining);

    /// <param name="pose">Where the robot is.</param>
    /// <param name="speed">The robot's speed, in m/s: the faster it goes, the further ahead the target runs.</param>
    internal void Update(Odometry pose, float speed)
    {
        float dx = _x - pose.X;
        float dy = _y - pose.Y;
        float distance = (float)Math.Sqrt((dx * dx) + (dy * dy));
        float remaining = distance + _toGoal;
        ToX = dx;
        ToY = dy;
        Distance = distance + Scalar.Tiny;
        Remaining = remaining;
        ToPlace = remaining - _placeAt;

        // Room is the distance in which the robot must be able to stop. It sets the speed.
        float room = remaining - _stopAt;
        if (_hasRoute)
        {
            float roomOnRoute;
            if (_isParked && _leg == 1)
            {
                Leave(pose);
                roomOnRoute = ToPlace;
            }
            else
            {
                float lead = speed * _leadTime;
                lead = lead > _shortestLead ? lead : _shortestLead;
                if (lead > distance)
                {
                    Advance(lead, distance);
                }

                roomOnRoute = RoomForBends(pose);
            }

            room = roomOnRoute < room ? roomOnRoute : room;
        }

        Speed = room >= _stoppingDistance ? _speedLimit : _gains.SpeedToStopWithin(room);
        float scale = Speed / Distance;
        DescentX = scale * dx;
        DescentY = scale * dy;
    }

    /// <summary>Moves on to the next leg, as after a pause.</summary>
    internal void MoveOn()
    {
        MoveTo(0f);
        Enter(_leg + 1);
    }

    /// <summary>Slides the target on until it is this far from the robot, to get past something that lies on the route.</summary>
    internal void RunAhead(float lead) => Advance(lead, Distance);

    internal void List(StateList state)
    {
        int leg = state.Keep(_leg);
        Enter(leg < 1 || leg > _legs.Last ? _legs.Last : leg);
        _toGoal = state.Keep(_toGoal);
        _x = state.Keep(_x);
        _y = state.Keep(_y);
    }

    private float RoomForBends(Odometry pose)
    {
        // Beyond the route's width lie obstacles that the board was not sent.
        if (Distance > _routeWidth)
        {
            return 0f;
        }

        // The robot has slowed when the target reaches a bend, unless the target has jumped far ahead of it.
        float targetToEnd = _toGoal - _legEnd;
        float robotToEnd = Remaining - _slowAt;
        float endRoom = _placeAt > 0f ? _endRoom * AimShare(pose) : _endRoom;
        float beforeEnd = endRoom + (robotToEnd > targetToEnd ? robotToEnd : targetToEnd);

        // The robot is still in the last bend when the target has left it.
        float pastStart = _legStart - Remaining;
        float afterStart = pastStart > 0f ? _startRoom + (2f * pastStart) : _startRoom;
        return beforeEnd < afterStart ? beforeEnd : afterStart;
    }

    // A robot that is set to miss a waypoint slows as if to stop there. At speed it could swing past it again and again.
    private float AimShare(Odometry pose)
    {
        float leftward = ((_endY - pose.Y) * pose.Cos) - ((_endX - pose.X) * pose.Sin);
        float miss = leftward < 0f ? -leftward : leftward;
        float radius = _legs.PassRadius[_leg];
        return radius > 0f && miss > radius ? radius / miss : 1f;
    }

    // Slides the target on until it is a lead ahead of the robot, or at the end of its leg.
    private void Advance(float lead, float distance)
    {
        // One point a period at most, which bounds the work.
        if (_toGoal == _legEnd && distance <= _legs.PassRadius[_leg])
        {
            if (_legs.PassRadius[_leg] != RouteLegs.Anywhere && _keepsToLegs)
            {
                // The robot could not begin this turn before the waypoint, so it will swing wide. A longer lead brings it
                // back to the route without weaving.
                lead = Scalar.Smaller(LeadsAfterVisit * lead, Scalar.Larger(lead, 0.8f * _routeWidth));
            }

            Enter(_leg + 1);
        }

        float toLegEnd = _toGoal - _legEnd - (lead - distance);
        MoveTo(toLegEnd > 0f ? toLegEnd : 0f);
    }

    // The robot creeps out of its parking place, guarded only by its centre. It keeps parallel to the way out, because one
    // that has shifted while turning in a slot would otherwise head into the other margin.
    private void Leave(Odometry pose)
    {
        float toExit = ((pose.X - _endX) * _backX) + ((pose.Y - _endY) * _backY);
        if (toExit > _legs.PassRadius[1])
        {
            _toGoal = _legEnd;
            _x = pose.X - (toExit * _backX);
            _y = pose.Y - (toExit * _backY);
        }
        else
        {
            MoveOn();
        }

        // The steered point does not fit here, so the whole way out is driven as a final approach is.
        ToPlace = Scalar.Smaller(ToPlace, _gains.FinalApproach);
    }

    private void MoveTo(float toLegEnd)
    {
        _toGoal = _legEnd + toLegEnd;
        _x = _endX + (toLegEnd * _backX);
        _y = _endY + (toLegEnd * _backY);
    }

    private void Enter(int leg)
    {
        RouteLegs legs = _legs;
        _leg = leg;
        _legStart = legs.ToGoal[leg - 1];
        _legEnd = legs.ToGoal[leg];
        _startRoom = legs.Room[leg - 1];
        _endRoom = legs.Room[leg];
        _endX = legs.X(leg);
        _endY = legs.Y(leg);
        _backX = legs.BackX[leg];
        _backY = legs.BackY[leg];
        _slowAt = legs.SlowAt[leg];
        _stopAt = legs.StopAt[leg];
        _placeAt = legs.PassRadius[leg] == RouteLegs.Anywhere ? 0f : _legEnd;
        ArrivalDistance = legs.ArriveAt[leg];
    }
}
