using System;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Sensing;
using SmcRobot.Core.World;

namespace SmcRobot.Core.Guidance;

/// <summary>
/// The most promising open direction, by what the lidar sees. It weighs a fan of directions round the way to the target. A
/// period has time for two of them at most, so in the open the answer is renewed about as often as the lidar turns.
/// </summary>
internal sealed class Outlook
{
    // The directions lie between the lidar's sectors, 15 degrees apart. The fan takes in this many to each side.
    private const int Directions = Hit.Sectors;
    private const int Fan = 4;

    // A sector shows only its nearest hit, so further off than this many metres it hides the gaps beside that hit.
    private const float Farthest = 2.2f;

    // A hit blocks a direction when it is nearer than the safety radius over the sine of the angle between them. These are
    // that for the second and third sector to each side, less a little, since the law steers past a near miss.
    private const float SecondReach = 2.3f;
    private const float ThirdReach = 1.45f;

    // Metres of merit for a direction that the robot already faces, so that it does not waver between two.
    private const float Steadiness = 0.1f;

    // The share of each fan's answer that goes into RoomToTheLeft. The last few say more than the very last, in a pocket.
    private const float Freshness = 0.3f;

    private readonly float[] _range;
    private readonly float[] _cos = new float[Directions];
    private readonly float[] _sin = new float[Directions];
    private readonly float _safety;

    // The fan under way: its middle direction, the next one counted from there, and the best of them so far.
    private int _middle;
    private int _next = Fan + 1;
    private float _bestMerit;
    private float _bestGain;
    private float _bestX;
    private float _bestY;
    private float _balance;
    private float _lastGain;

    /// <summary>The best direction, as a unit vector on the floor. Both are zero when the best is straight for the target.</summary>
    internal float X;
    internal float Y;

    /// <summary>Metres that would be left to the goal from that direction's end.</summary>
    internal float RemainingAtEnd = float.MaxValue;

    /// <summary>Above zero when there is more room to the left of the way to the target than to its right.</summary>
    internal float RoomToTheLeft;

    internal Outlook(Sightings sightings)
    {
        _range = sightings.Range;
        _safety = sightings.Safety;
        for (int direction = 0; direction < Directions; direction++)
        {
            int bearing = direction * Hit.Bearings / Directions;
            _cos[direction] = sightings.Compass.Cos(bearing);
            _sin[direction] = sightings.Compass.Sin(bearing);
        }
    }

    /// <param name="target">Where the robot wants to go.</param>
    /// <param name="pose">Which way it faces.</param>
    /// <param name="directions">How many directions this period has time for.</param>
    internal void Update(Target target, Odometry pose, int directions)
    {
        // The unit vector to the target, as the robot sees it.
        float forward = ((target.ToX * pose.Cos) + (target.ToY * pose.Sin)) / target.Distance;
        float leftward = ((target.ToY * pose.Cos) - (target.ToX * pose.Sin)) / target.Distance;
        for (int done = 0; done < directions; done++)
        {
            if (_next <= Fan)
            {
                Weigh(forward, leftward, target.Distance, pose);
            }
            else
            {
                Conclude(target);
                Begin(forward, leftward);
            }
        }
    }

    internal void List(StateList state)
    {
        _middle = state.Keep(_middle);
        _next = state.Keep(_next);
        _bestMerit = state.Keep(_bestMerit);
        _bestGain = state.Keep(_bestGain);
        _bestX = state.Keep(_bestX);
        _bestY = state.Keep(_bestY);
        _balance = state.Keep(_balance);
        _lastGain = state.Keep(_lastGain);
        X = state.Keep(X);
        Y = state.Keep(Y);
        RemainingAtEnd = state.Keep(RemainingAtEnd);
        RoomToTheLeft = state.Keep(RoomToTheLeft);
    }

    private void Begin(float forward, float leftward)
    {
        // The sine over the sum of both sizes grows from 0 to 1 in a quarter turn, evenly enough to be within 4 degrees.
        float sizes = (forward < 0f ? -forward : forward) + (leftward < 0f ? -leftward : leftward);
        float fromAxis = Directions / 4 * leftward / (sizes + Scalar.Tiny);
        float direction = forward < 0f ? (Directions / 2) - fromAxis : fromAxis;

        // A whole turn is added, so that no direction of the fan has a negative number.
        _middle = (int)(direction + Directions + 0.5f);
        _next = -Fan;
        _bestMerit = float.MinValue;
        _balance = 0f;
    }

    private void Weigh(float forward, float leftward, float distance, Odometry pose)
    {
        int offset = _next;
        _next = offset + 1;
        float free = FreeRange(_middle + offset);
        if (offset != 0)
        {
            _balance += offset > 0 ? free : -free;
        }

        // The robot would drive no further than where the direction passes the target.
        int direction = (_middle + offset) % Directions;
        float cos = _cos[direction];
        float sin = _sin[direction];
        float toPassing = distance * ((forward * cos) + (leftward * sin));
        free = free < toPassing ? free : toPassing;

        // By the law of cosines, the square of the distance to the target would fall by the gain. A long open way has some
        // merit of its own, since one that ends early often ends in a pocket.
        float gain = free * ((2f * toPassing) - free);
        float merit = (gain / distance) + free + (Steadiness * cos);
        if (merit > _bestMerit)
        {
            bool isStraight = offset == 0 || free <= 0f;
            _bestMerit = merit;
            _bestGain = gain;
            _bestX = isStraight ? 0f : (cos * pose.Cos) - (sin * pose.Sin);
            _bestY = isStraight ? 0f : (cos * pose.Sin) + (sin * pose.Cos);
        }
    }

    // Metres that the robot could drive along a direction, which lies between the sector of that number and the one before.
    private float FreeRange(int direction)
    {
        float[] range = _range;
        float nearest = Scalar.Smaller(range[direction % Directions], range[(direction - 1) % Directions]);
        float second = Scalar.Smaller(range[(direction + 1) % Directions], range[(direction - 2) % Directions]);
        float third = Scalar.Smaller(range[(direction + 2) % Directions], range[(direction - 3) % Directions]);
        if (second < nearest && second < SecondReach * _safety)
        {
            nearest = second;
        }

        if (third < nearest && third < ThirdReach * _safety)
        {
            nearest = third;
        }

        return Scalar.Clamp(nearest - _safety, 0f, Farthest);
    }

    private void Conclude(Target target)
    {
        // One fan may have missed something, so take the smaller gain of the last two.
        float gain = _bestGain < _lastGain ? _bestGain : _lastGain;
        float endSquare = Scalar.Larger((target.Distance * target.Distance) - gain, 0f);
        RemainingAtEnd = target.Remaining - target.Distance + (float)Math.Sqrt(endSquare);
        X = _bestX;
        Y = _bestY;
        RoomToTheLeft += Freshness * (_balance - RoomToTheLeft);
        _lastGain = _bestGain;
    }
}
