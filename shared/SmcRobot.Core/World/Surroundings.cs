using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;

namespace SmcRobot.Core.World;

/// <summary>The second stage of a step. It finds what is near the robot, among the known obstacles and what the lidar has seen.</summary>
internal sealed class Surroundings
{
    private readonly PoseEstimator _estimator;
    private readonly float _lookAhead;

    internal Surroundings(Mission mission, BoxTree tree, Gains gains, PoseEstimator estimator)
    {
        _estimator = estimator;
        _lookAhead = gains.LookAhead;
        Known = new KnownWorld(mission, tree, gains, estimator.Pose);
        Seen = estimator.Scan == null ? null : new SeenWorld(gains, estimator.Odometry, estimator.Scan, Known);
        Surfaces = new Surfaces(Known.Capacity + (Seen == null ? 0 : SeenSurfaces.Most));
    }

    internal KnownWorld Known { get; }

    /// <summary>Null without a lidar.</summary>
    internal SeenWorld? Seen { get; }

    /// <summary>Those of both parts together.</summary>
    internal Surfaces Surfaces { get; }

    /// <summary>Whether the robot knows enough of where it is, and of what is round it, to move.</summary>
    internal bool IsReady => _estimator.IsReady && (Seen == null || Seen.View.IsReady);

    /// <summary>The smallest h of anything known or seen, with nothing smoothed. It is too slow for the step.</summary>
    internal float SmallestH => Scalar.Smaller(Known.SmallestH(_lookAhead), Seen == null ? float.MaxValue : Seen.SmallestH(_lookAhead));

    /// <param name="isReversing">Whether the steered point lies behind the axle.</param>
    internal void Update(bool isReversing, float elapsed)
    {
        float lever = isReversing ? -_lookAhead : _lookAhead;
        Surfaces.Clear();
        Known.Update(lever, Surfaces);
        Seen?.Update(lever, Surfaces, elapsed);
    }

    internal void List(StateList state) => Seen?.List(state);
}
