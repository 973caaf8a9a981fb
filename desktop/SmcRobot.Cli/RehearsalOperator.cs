using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Checking;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Rehearsal;
using static System.FormattableString;

namespace SmcRobot.Cli;

/// <summary>
/// The user beside a virtual robot. They get the same instructions and questions as with a real one, but the tool does the
/// handling for them, and says what they would see.
/// </summary>
internal sealed class RehearsalOperator(Terminal terminal, RobotClient robot, VirtualRobot body)
    : ConsoleOperator(terminal, robot.Interrupt)
{
    private const double VisibleTurns = 0.1;

    private Sight _start;

    public override bool Agrees(string question)
    {
        bool agrees = base.Agrees(question);
        if (agrees && question is LidarAiming.AheadQuestion or LidarAiming.LeftQuestion)
        {
            body.Do(question == LidarAiming.AheadQuestion ? "bottle-ahead" : "bottle-left");
        }

        return agrees;
    }

    public override void LiftRobot()
    {
        base.LiftRobot();
        body.Do("lift");
    }

    public override WheelMotion? WatchWheels(Action runMotor) => base.WatchWheels(() =>
    {
        Sight before = body.Do("look");
        runMotor();
        Sight after = body.Do("look");
        (double left, double right) = (after.LeftTurns - before.LeftTurns, after.RightTurns - before.RightTurns);
        (Side wheel, double turns) = Math.Abs(left) > Math.Abs(right) ? (Side.Left, left) : (Side.Right, right);
        string way = turns > 0 ? "forward" : "backward";
        Narrate(Math.Abs(turns) < VisibleTurns ? "no wheel turns" : $"the {Names.Of(wheel)} wheel turns {way}");
    });

    public override void TurnWheelByHand(Side wheel, int turns)
    {
        base.TurnWheelByHand(wheel, turns);
        for (int turn = 0; turn < turns; turn++)
        {
            body.Do($"turn-{Names.Of(wheel)}");
        }
    }

    public override void DriveLeg(Leg leg)
    {
        base.DriveLeg(leg);
        Press(leg);
    }

    public override void DriveLegs(IReadOnlyList<Leg> legs)
    {
        base.DriveLegs(legs);
        foreach (Leg leg in legs)
        {
            Press(leg);

            // After a leg that failed, the next press would not drive the next leg.
            if (robot.ReadStatus().LastRun?.Outcome != Core.Outcome.Reached)
            {
                return;
            }
        }
    }

    public override void Aim(Leg leg)
    {
        base.Aim(leg);
        _start = body.Place();
    }

    public override void MarkEnd(Leg leg)
    {
        body.Floor.Mark(leg.Number, body.Do("look").From(_start).Position);
        NarrateEnd(leg);
    }

    public override TapeReading Measure(Leg leg)
    {
        if (body.Floor.MarkOf(leg.Number) is { } mark)
        {
            string side = mark.Y < 0 ? "right" : "left";
            Narrate(Invariant($"the tape reads {1000 * mark.DistanceTo(leg.Mark):0}, and then {1000 * Math.Abs(mark.Y):0} {side}"));
        }
        else
        {
            Narrate("this leg has no mark; run calibrate again, and do not use the kept legs");
        }

        return base.Measure(leg);
    }

    private void Press(Leg leg)
    {
        body.PressForLeg(robot, leg.Number);
        NarrateEnd(leg);
    }

    private void NarrateEnd(Leg leg) => Narrate($"leg {leg.Number} is driven, and its end is marked");

    private void Narrate(string sight) => Note($"(On the virtual robot, {sight}.)");
}
