using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Drive;

/// <summary>
/// Turns a velocity for the steered point into wheel speeds, within the speed and acceleration limits. The robot
/// only drives forward or turns on the spot.
/// </summary>
internal sealed class Unicycle
{
    private readonly Gains _gains;
    private readonly float _turnTime;
    private readonly float _speedLimit;
    private readonly float _wheelSpeedLimit;
    private readonly float _reactionTime;
    private readonly float _twiceDeceleration;
    private readonly float _turnBraking;
    private readonly float _largestChange;

    internal readonly float HalfTrack;

    /// <summary>The commanded speed of the axle's centre, in m/s.</summary>
    internal float Speed;

    /// <summary>How much faster than the centre the right wheel is commanded, and the left slower, in m/s.</summary>
    internal float Turn;

    /// <summary>The same two, as each wheel's command in m/s.</summary>
    internal float LeftSpeed;
    internal float RightSpeed;

    internal Unicycle(Settings settings, Gains gains)
    {
        float acceleration = gains.Acceleration;
        _gains = gains;
        HalfTrack = gains.HalfTrack;
        _turnTime = gains.TurnTime;
        _speedLimit = gains.SpeedLimit;
        _wheelSpeedLimit = gains.WheelSpeedLimit;
        _reactionTime = gains.ReactionTime;
        _twiceDeceleration = 2f * gains.Deceleration;

        // A nimble robot must not turn faster than its gyro can measure.
        float fastestTurn = gains.FastestTurn;
        if (settings.IsSet(SettingTable.Gyro))
        {
            fastestTurn = Scalar.Smaller(fastestTurn, GyroChip.FastestTurn * HalfTrack);
        }

        _turnBraking = fastestTurn * fastestTurn;
        _largestChange = acceleration * gains.Period;
    }

    internal bool IsStopped => Speed == 0f && Turn == 0f;

    /// <param name="x">The steered point's velocity along the floor's x axis, in m/s.</param>
    /// <param name="y">The same along y.</param>
    /// <param name="pose">Which way the robot faces.</param>
    /// <param name="lever">How far ahead of the axle the point is, in metres; above zero.</param>
    /// <param name="freeDistance">How far the axle's centre may roll on, in metres.</param>
    internal void Steer(float x, float y, Odometry pose, float lever, float freeDistance)
    {
        float forward = (x * pose.Cos) + (y * pose.Sin);
        float leftward = (y * pose.Cos) - (x * pose.Sin);
        bool turnsRight = leftward < 0f;
        float sideways = turnsRight ? -leftward : leftward;
        if (forward < 0f)
        {
            // The robot does not reverse, so it turns on the spot. Turning moves the point, and so what the law asks of
            // it. A way that lies nearly astern could then change sides for ever, so a turn once begun is kept.
            bool isNearlyAstern = sideways < -0.5f * forward;
            if (isNearlyAstern && Turn != 0f)
            {
                turnsRight = Turn < 0f;
            }

            sideways -= forward;
            forward = 0f;
        }

        // At speed a short lever would ask for quicker turns than the loop's latency allows.
        if (lever < forward * _turnTime)
        {
            lever = forward * _turnTime;
        }

        // Turn no faster than half the acceleration limit can stop within the angle left. Both wheels are scaled
        // together here and below, so that the point still moves the way that the law chose.
        float turn = sideways * HalfTrack / lever;
        float stoppableSquare = _turnBraking * sideways / (forward + sideways + Scalar.Tiny);
        if (turn * turn > stoppableSquare)
        {
            float stoppable = (float)Math.Sqrt(stoppableSquare);
            forward *= stoppable / turn;
            turn = stoppable;
        }

        if (forward + turn > _wheelSpeedLimit)
        {
            float scale = _wheelSpeedLimit / (forward + turn);
            forward *= scale;
            turn *= scale;
        }

        if (forward > _speedLimit)
        {
            forward = _speedLimit;
        }

        float stoppingDistance = forward * (_reactionTime + (forward / _twiceDeceleration));
        if (stoppingDistance > freeDistance)
        {
            forward = _gains.SpeedToStopWithin(freeDistance);
        }

        Approach(forward, turnsRight ? -turn : turn);
    }

    /// <summary>Turns on the spot towards a heading, given as a unit vector.</summary>
    internal void Face(float cos, float sin, Odometry pose) => Steer(_speedLimit * cos, _speedLimit * sin, pose, Scalar.Tiny, 0f);

    /// <summary>Slows both wheels as hard as the acceleration limit allows.</summary>
    internal void Brake() => Approach(0f, 0f);

    /// <summary>Drops both commands to zero at once.</summary>
    internal void Stop() => Command(0f, 0f);

    internal void List(StateList state)
    {
        float speed = state.Keep(Speed);
        float turn = state.Keep(Turn);
        Command(speed, turn);
    }

    // The outer wheel makes both changes, so their sizes together may not pass the acceleration limit.
    private void Approach(float speed, float turn)
    {
        float speedChange = speed - Speed;
        float turnChange = turn - Turn;
        float limit = _largestChange;
        if (speedChange >= 0f)
        {
            // Speeding up shares the limit with steering, and claims no more than all of it. From rest a fast robot
            // would otherwise leave too little to end a turn, and swing past its heading.
            speedChange = speedChange > limit ? limit : speedChange;
            float whole = speedChange + (turnChange < 0f ? -turnChange : turnChange);
            if (whole > limit)
            {
                speedChange *= limit / whole;
                turnChange *= limit / whole;
            }
        }
        else if (speedChange >= -limit)
        {
            // Braking comes first, and steering gets what is left.
            float spare = limit + speedChange;
            turnChange = Scalar.Clamp(turnChange, -spare, spare);
        }
        else
        {
            // Hard braking first straightens the wheels. The free distance is measured straight ahead, and a robot
            // that slowed without straightening would curl into the obstacle.
            turnChange = Scalar.Clamp(-Turn, -limit, limit);
            speedChange = (turnChange < 0f ? -turnChange : turnChange) - limit;
        }

        Command(Speed + speedChange, Turn + turnChange);
    }

    private void Command(float speed, float turn)
    {
        Speed = speed;
        Turn = turn;
        LeftSpeed = speed - turn;
        RightSpeed = speed + turn;
    }
}
