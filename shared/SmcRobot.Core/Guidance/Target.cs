using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// The point that the robot heads for, and how fast. For the law alone it is the goal, or each waypoint in turn. On a route it
/// slides along just ahead of the robot (pure pursuit), so the robot flows through the bends.
/// </summary>
internal sealed class Target
{
    // A robot cannot begin a turn before a waypoint, so it swings wide. The target then jumps this many leads ahead, which brings
    // the robot back without weaving. It stays within this share of the route's width.
    private const float LeadsAfterVisit = 8f;
    private const float WidthAfterVisit = 0.8f;

    private readonly Gains _gains;
    private readonly Odometry _pose;
    private readonly RouteLegs _legs;
    private readonly bool _keepsToLegs;
    private readonly bool _startsParked;
    private readonly float _routeWidth;
    private readonly float _beside;
    private int _leg = 1;
    private int _lapsToRepeat;
    private float _toLegEnd;

    /// <param name="isCramped">Whether the start is too near an obstacle for the steered point.</param>
    internal Target(Mission mission, Gains gains, Odometry pose, bool isCramped)
    {
        _gains = gains;
        _pose = pose;
        _legs = new RouteLegs(mission, gains);
        _keepsToLegs = mission.FollowsRoute;
        _routeWidth = mission.RouteWidth > 0f ? mission.RouteWidth : float.MaxValue;
        _beside = gains.Radius + mission.Margin + gains.LookAhead;
        _lapsToRepeat = mission.Laps - RouteLegs.LapsLaidOut;

        // The planner begins the route from a cramped start with a straight way out, and marks its end as a waypoint.
        _startsParked = isCramped && _keepsToLegs && _legs.Last > 1 && _legs.IsPlace(1) && _legs.PauseAt(1) == 0f;
        _toLegEnd = Scalar.Larger(_legs.LengthOf(1) - LeadAt(0f), 0f);
    }

    /// <summary>The unit vector from the axle's centre to the target, ahead of the robot and to its left.</summary>
    internal float Forward { get; private set; }

    internal float Leftward { get; private set; }

    /// <summary>Metres from the axle's centre to the target.</summary>
    internal float Distance { get; private set; }

    /// <summary>Metres to the goal by way of the target, without the <see cref="LaterLaps"/>.</summary>
    internal float Remaining { get; private set; }

    /// <summary>Metres to the next place where the centre itself must be, though the steered point may not fit there.</summary>
    internal float ToPlace { get; private set; }

    /// <summary>The fastest speed, in m/s, that leaves room to slow for the bends ahead and the goal.</summary>
    internal float Speed { get; private set; }

    /// <summary>True in the period in which <see cref="Remaining"/> has grown by a lap.</summary>
    internal bool HasBegunALap { get; private set; }

    /// <summary>Metres in the laps that <see cref="Remaining"/> leaves out.</summary>
    internal float LaterLaps => _lapsToRepeat > 0 ? _lapsToRepeat * _legs.LapLength : 0f;

    /// <summary>Whether the robot should stop here, for a pause or for the goal.</summary>
    internal bool HasArrived => Remaining <= _legs.ArriveAt[_leg] && MayStop;

    /// <summary>Seconds to stand where the robot has arrived; zero if that is the goal.</summary>
    internal float Pause => _legs.PauseAt(_leg);

    /// <summary>Whether the robot has strayed to where there may be obstacles that the board was not sent.</summary>
    internal bool IsOffRoute => Distance > _routeWidth;

    /// <summary>Whether the robot is near enough to the next pause, or to the goal with nothing else to visit.</summary>
    internal bool IsWithinTolerance => MayStop && _legs.IsWithinTolerance(_leg, Remaining);

    /// <summary>Whether the next place is too near to lie beyond an obstacle. No way round would then bring it nearer.</summary>
    internal bool IsBesidePlace => ToPlace < _beside;

    private bool MayStop => _lapsToRepeat <= 0 || Pause > 0f;

    private bool IsLeavingItsPlace => _startsParked && _leg == 1;

    /// <param name="speed">The robot's speed, in m/s: the faster it goes, the further ahead the target runs.</param>
    /// <param name="leastLead">Metres by which it must run ahead in any case, to get past something that lies on the route.</param>
    internal void Update(float speed, float leastLead)
    {
        HasBegunALap = _leg == _legs.RepeatAt && _lapsToRepeat > 0;
        if (HasBegunALap)
        {
            _leg -= _legs.LapLegs;
            _lapsToRepeat--;
        }

        if (IsLeavingItsPlace)
        {
            Leave();
        }
        else
        {
            Look();
            RunAhead(Scalar.Larger(LeadAt(speed), leastLead));
        }

        // Room is the distance in which the robot must be able to stop. It sets the speed.
        float room = Scalar.Smaller(Remaining - _legs.StopAt[_leg], IsLeavingItsPlace ? ToPlace : RoomForBends());
        Speed = IsOffRoute ? 0f : Scalar.Smaller(_gains.SpeedLimit, _gains.SpeedToStopWithin(room));
    }

    /// <summary>Moves on to the start of the next leg, as after a pause.</summary>
    internal void MoveOn()
    {
        _leg++;
        _toLegEnd = _legs.LengthOf(_leg);
    }

    internal void List(StateList state)
    {
        int leg = state.Keep(_leg);
        _leg = leg < 1 || leg > _legs.Last ? _legs.Last : leg;
        _toLegEnd = state.Keep(_toLegEnd);
        _lapsToRepeat = state.Keep(_lapsToRepeat);
    }

    private float LeadAt(float speed) => _keepsToLegs ? _gains.LeadAt(speed) : float.MaxValue;

    // Slides the target on until it is this many metres from the robot, or at the end of its leg.
    private void RunAhead(float lead)
    {
        if (lead <= Distance)
        {
            return;
        }

        // One point a period at most, which bounds the work.
        if (_toLegEnd == 0f && Distance <= _legs.PassRadius[_leg])
        {
            if (_legs.IsPlace(_leg) && _keepsToLegs)
            {
                lead = Scalar.Clamp(WidthAfterVisit * _routeWidth, lead, LeadsAfterVisit * lead);
            }

            MoveOn();
        }

        _toLegEnd = Scalar.Larger(_toLegEnd - (lead - Distance), 0f);
    }

    private void Look()
    {
        float dx = _legs.X(_leg) + (_toLegEnd * _legs.BackX[_leg]) - _pose.X;
        float dy = _legs.Y(_leg) + (_toLegEnd * _legs.BackY[_leg]) - _pose.Y;
        Aim(dx, dy, _toLegEnd);
    }

    private void Aim(float dx, float dy, float toLegEnd)
    {
        Distance = Scalar.Length(dx, dy);
        Forward = _pose.ForwardOf(dx, dy) / Distance;
        Leftward = _pose.LeftwardOf(dx, dy) / Distance;
        Remaining = Distance + toLegEnd + _legs.ToGoal[_leg];
        ToPlace = _legs.IsPlace(_leg) ? Distance + toLegEnd : Remaining;
    }

    // The robot parks all the way out of a cramped start. It keeps parallel to that way, because one that has shifted while
    // turning in a slot would otherwise head into the other margin.
    private void Leave()
    {
        float toExit = ((_pose.X - _legs.X(1)) * _legs.BackX[1]) + ((_pose.Y - _legs.Y(1)) * _legs.BackY[1]);
        Aim(-toExit * _legs.BackX[1], -toExit * _legs.BackY[1], 0f);
        ToPlace = Scalar.Smaller(ToPlace, _gains.FinalApproach);
        if (toExit <= _legs.PassRadius[1])
        {
            MoveOn();
        }
    }

    private float RoomForBends()
    {
        // The robot has slowed when the target reaches a bend, unless the target has jumped far ahead of it.
        float toBend = Scalar.Larger(Remaining - _legs.SlowAt[_leg], _toLegEnd);
        float beforeBend = (_legs.Room[_leg] * AimShare()) + toBend;

        // The robot is still in the last bend when the target has left it.
        float pastBend = Scalar.Larger(_legs.ToGoal[_leg - 1] - Remaining, 0f);
        return Scalar.Smaller(beforeBend, _legs.Room[_leg - 1] + (2f * pastBend));
    }

    // A robot that is set to miss a waypoint slows as if to stop there. At speed it could swing past it again and again.
    private float AimShare()
    {
        float miss = Scalar.Size(_pose.LeftwardOf(_legs.X(_leg) - _pose.X, _legs.Y(_leg) - _pose.Y));
        float radius = _legs.PassRadius[_leg];
        return radius > 0f && miss > radius ? radius / miss : 1f;
    }
}
