using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Live.Bridge;
using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Driving;

/// <summary>All that clients may ask of the robot. Each message is read and checked whole before anything moves.</summary>
internal sealed class Orders(ILiveRobot robot, Helm helm, Telemetry telemetry, Tours tours)
{
    // Each of these waits for the link or for the planner, so a flood of them must not pile up.
    private const int MostSlowOrders = 4;

    private int _slowOrders;

    public Input[] Inputs =>
    [
        new(new Topic("/cmd_vel", RosType.Of<Twist>()), Command) { StampedType = RosType.Of<TwistStamped>() },
        new(new Topic("/goal_pose", RosType.Of<PoseStamped>()), GoToAsync),
        new(new Topic("/move_base_simple/goal", RosType.Of<PoseStamped>()), GoToAsync),
        new(new Topic("/initialpose", RosType.Of<PoseWithCovarianceStamped>()), SetPoseAsync),
    ];

    public Trigger[] Services =>
    [
        new("/stop", Stop),
        new("/clear_fault", ClearFaultAsync),
        new("/start_tour", StartTourAsync),
        new("/save_tour", SaveTourAsync),
    ];

    private static RosVector VectorOf(Field field) =>
        new(field.As<RosVector>()["x"].Number(), field["y"].Number(), field["z"].Number());

    // The wheels can follow only linear.x and angular.z. As on other robots of this kind, the rest is passed over.
    private Task Command(IPeer client, Field message)
    {
        Field twist = message["twist"].IsGiven ? message.As<TwistStamped>()["twist"] : message;
        if (Frames.NamedBy(message) is not ("" or Frames.Base or Frames.Footprint) and var frame)
        {
            throw new InputException($"a velocity's frame must be {Frames.Base} or empty, but is '{Field.Shortened(frame)}'");
        }

        helm.Command(client, VectorOf(twist.As<Twist>()["linear"]).X, VectorOf(twist["angular"]).Z);
        return Task.CompletedTask;
    }

    private Task GoToAsync(IPeer client, Field message) => Slowly(async () =>
    {
        (Pose goal, bool hasHeading) = PoseOnMap(message.As<PoseStamped>(), message["pose"]);
        await helm.GoToAsync(client, goal.Position, hasHeading ? goal.Heading : null);
    });

    private Task SetPoseAsync(IPeer client, Field message) => Slowly(async () =>
    {
        (Pose pose, _) = PoseOnMap(message.As<PoseWithCovarianceStamped>(), message["pose"].As<PoseWithCovariance>()["pose"]);
        helm.RequireFreeFor(client);
        await robot.SetPoseAsync(pose);
        telemetry.Tell(FormattableString.Invariant($"The pose is set to {pose.Position}, heading {pose.Heading:0.##} rad."));
    });

    private Task<string> Stop(IPeer client)
    {
        helm.Stop();
        return Task.FromResult(telemetry.Tell($"Stopped by {client.Name}."));
    }

    // The stop comes first, so that a command which is still being sent does not move the robot as the fault goes.
    private async Task<string> ClearFaultAsync(IPeer client)
    {
        helm.Stop();
        await Slowly(robot.ClearFaultAsync);
        return telemetry.Tell("The fault is cleared.");
    }

    private async Task<string> StartTourAsync(IPeer client)
    {
        helm.RequireFreeFor(client);
        await Slowly(tours.StartAsync);
        return telemetry.Tell("Recording a tour. Drive slowly through every room, then save it.");
    }

    private async Task<string> SaveTourAsync(IPeer client)
    {
        helm.RequireFreeFor(client);
        string saved = "";
        await Slowly(async () => saved = await tours.SaveAsync());
        return telemetry.Tell(saved);
    }

    // A goal that only lacks its pose would otherwise send the robot to the origin.
    private (Pose Pose, bool HasHeading) PoseOnMap(Field message, Field pose)
    {
        RosVector position = VectorOf(pose.IsGiven ? pose.As<RosPose>()["position"] : throw new InputException($"{pose.Path} is missing"));
        Field turn = pose["orientation"].As<RosQuaternion>();
        double? heading = new RosQuaternion(turn["x"].Number(), turn["y"].Number(), turn["z"].Number(), turn["w"].Number()).ToHeading();
        var frames = new Frames(robot.Latest, robot.Settings);
        Pose onMap = frames.OnMap(Frames.NamedBy(message), new Pose(position.X, position.Y, heading ?? 0));
        if (!double.IsFinite(onMap.Heading))
        {
            throw new InputException($"{turn.Path} is not a rotation");
        }

        return Math.Max(Math.Abs(onMap.X), Math.Abs(onMap.Y)) <= Mission.MaximumCoordinate
            ? (onMap, heading is not null)
            : throw new InputException($"{pose.Path}.position is more than {Mission.MaximumCoordinate} m from the map's origin");
    }

    private async Task Slowly(Func<Task> order)
    {
        try
        {
            bool isBusy = Interlocked.Increment(ref _slowOrders) > MostSlowOrders;
            await (isBusy ? throw new InputException("the robot is still busy with earlier orders") : order());
        }
        finally
        {
            Interlocked.Decrement(ref _slowOrders);
        }
    }
}
