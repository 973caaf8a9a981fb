using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Benchmarks.Driving;

/// <summary>A driver who knows where everything is and tries to hit it. Every few seconds it takes up another trick.</summary>
internal sealed class HostileDriver(Shape[] shapes, double radius, Random random)
{
    // More than any robot can do, so that its own limits decide.
    private const double FlatOut = 10;

    private Steer _trick = (_, _) => null;
    private double _until;

    public (double Speed, double TurnRate)? Steer(double time, Pose truth)
    {
        if (time >= _until)
        {
            _until = time + random.Between(0.3, 5);
            _trick = NextTrick(truth);
        }

        return _trick(time, truth);
    }

    // Heads for a place, nose or tail first.
    private static (double, double) Charge(Pose truth, Point place, double direction)
    {
        Point way = direction * (place - truth.Position);
        double error = Math.IEEERemainder(Math.Atan2(way.Y, way.X) - truth.Heading, Math.Tau);
        return (direction * FlatOut, 4 * error);
    }

    private Steer NextTrick(Pose start)
    {
        double direction = random.Sign();
        double side = random.Sign();
        double speed = direction * random.Between(0, 0.6);
        double turnRate = random.Between(-3, 3);
        double beat = random.Between(0.05, 1);
        Shape near = shapes.OrderBy(shape => shape.DistanceTo(start.Position)).ElementAt(random.Next(Math.Min(6, shapes.Length)));
        Point end = random.Next(2) == 0 ? near.From : near.To;
        Point way = end - start.Position;
        Point beside = end + way + (2 * side * (near.Radius + (random.Between(0.5, 1) * radius)) / way.Length * way.Left);
        double Swing(double time) => (int)(time / beat) % 2 == 0 ? 1 : -1;
        Point Nearest(Pose truth) => shapes.MinBy(shape => shape.DistanceTo(truth.Position)).Nearest(truth.Position);
        return random.Next(8) switch
        {
            0 => (_, _) => (speed, turnRate),
            1 => (_, truth) => Charge(truth, Nearest(truth), direction),
            2 => (_, truth) => Charge(truth, end, direction),

            // Clips a corner with a flank.
            3 => (_, truth) => Charge(truth, beside, direction),

            // Wriggles on the spot, to creep.
            4 => (time, _) => (0, FlatOut * Swing(time)),

            // Swerves at full speed.
            5 => (time, _) => (direction * FlatOut, FlatOut * Swing(time)),

            // Shunts to and fro, to work its way sideways.
            6 => (time, _) => (FlatOut * Swing(time), side * FlatOut * Swing(time + (beat / 2))),
            _ => (_, _) => (direction * FlatOut, 0),
        };
    }
}
