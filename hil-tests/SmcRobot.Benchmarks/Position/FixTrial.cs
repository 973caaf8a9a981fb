using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Desktop.Simulation.Plants;
using SmcRobot.Plant;

namespace SmcRobot.Benchmarks.Position;

/// <summary>One run of an uncalibrated robot, in which its belief is compared with the truth in every period after it sets off.</summary>
/// <param name="World">What truly is.</param>
internal sealed record FixTrial(Scenario World, int Seed)
{
    /// <summary>What the robot is told, where that is not what it may know of the world.</summary>
    public Scenario? Told { get; init; }

    /// <summary>So many seconds after setting off, the robot is picked up and put down here.</summary>
    public (double After, Pose To)? Carry { get; init; }

    /// <summary>The trial ends this many seconds after the robot sets off.</summary>
    public double Duration { get; init; } = double.PositiveInfinity;

    public Settings Robot => FlatRound.RobotFor(Seed);

    public FixResult Run()
    {
        var result = new FixResult(this, RunOutcome.NoRoute);
        if (MissionBuilder.Build(Told ?? World, Robot) is not { } mission)
        {
            return result;
        }

        var controller = new Controller(Robot, mission);
        var readings = new Readings();
        int period = Protocol.PeriodOf(mission.Control);
        SimulatedBody body = BodyAt(World.PlacedAt);
        controller.Start(0, 0);
        long driven = 0;
        (double error, double doubt) = (0, 0);
        bool isCarried = false;
        while (!controller.IsFinished && !body.Surroundings.Referee.HasTouched && driven < 1e6 * Duration)
        {
            if (!isCarried && Carry is { } carry && driven >= 1e6 * carry.After)
            {
                (body, isCarried) = (BodyAt(carry.To), true);
                Recount(controller);
            }

            body.Read(readings, period);
            controller.Step(readings);
            error = body.Pose.Position.DistanceTo(new Point(controller.Odometry.X, controller.Odometry.Y));
            doubt = Math.Max(doubt, controller.Fix?.Doubt.Share ?? 0);
            if (driven > 0 || controller.LeftDuty != 0 || controller.RightDuty != 0)
            {
                result.Errors.Add(error);
                driven += period;
            }

            body.Drive(controller.LeftDuty, controller.RightDuty, period);
        }

        return result with
        {
            Outcome = body.Surroundings.Referee.HasTouched ? RunOutcome.Contact : RunResult.OutcomeOf(controller.Outcome),
            Fault = controller.Fault,
            Seconds = driven / 1e6,
            LastError = error,
            MostDoubt = doubt,
            End = body.Pose.Position,
        };
    }

    // The encoders of a new body start from zero.
    private static void Recount(Controller controller)
    {
        var state = new float[controller.FullStateLength];
        controller.SaveState(state);
        controller.Resume(state, 0, 0);
    }

    private SimulatedBody BodyAt(Pose pose) =>
        new(new BuiltInPlant(Robot, pose, PlantKind.Uncalibrated, Seed), World, Robot, PlantKind.Uncalibrated, Seed);
}

/// <param name="Outcome">Stopped where the trial's duration ended it.</param>
internal sealed record FixResult(FixTrial Trial, RunOutcome Outcome)
{
    public Fault Fault { get; init; }

    /// <summary>Since the robot set off.</summary>
    public double Seconds { get; init; }

    public ErrorHistogram Errors { get; } = new();

    /// <summary>Metres between the belief and the truth, at the end.</summary>
    public double LastError { get; init; }

    /// <summary>At 1 the robot says that it is lost.</summary>
    public double MostDoubt { get; init; }

    /// <summary>Where the robot truly ended.</summary>
    public Point End { get; init; }

    /// <summary>How it ended, in a word.</summary>
    public string Ending => Fault == Fault.None ? Names.Of(Outcome) : Names.Of(Fault);
}
