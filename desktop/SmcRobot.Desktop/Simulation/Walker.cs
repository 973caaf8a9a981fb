using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Simulation;

/// <summary>A person or a pet: a disc that walks to and fro, and waits for a robot in its way.</summary>
internal sealed class Walker(Disc disc, Walk walk, double robotRadius)
{
    // Metres from body to body. A robot that comes head on has this much in which to see the walker and stop.
    private const double PersonalSpace = 0.3;

    // After this long it turns back. Otherwise the two could wait for each other in a doorway for ever.
    private const int PatienceMicroseconds = 3_000_000;

    private readonly Point[] _places = [new(disc.X, disc.Y), .. walk.Path];
    private Point _place = new(disc.X, disc.Y);
    private int _next = 1;
    private int _direction = 1;
    private long _waited;

    public Shape Shape => new(_place, _place, disc.Radius);

    public static Walker[] AllOf(Scenario scenario, double robotRadius) =>
        [.. scenario.Obstacles.Where(disc => disc.Walk is not null).Select(disc => new Walker(disc, disc.Walk!, robotRadius))];

    public void Advance(int microseconds, Point robot)
    {
        Point ahead = _places[_next] - _place;
        double step = walk.Speed * microseconds * 1e-6;
        bool arrives = ahead.Length <= step;
        Point next = arrives ? _places[_next] : _place + (step / ahead.Length * ahead);
        bool isInTheWay = next.DistanceTo(robot) < Math.Min(_place.DistanceTo(robot), disc.Radius + robotRadius + PersonalSpace);

        _place = isInTheWay ? _place : next;
        _waited = isInTheWay ? _waited + microseconds : 0;
        if (_waited > PatienceMicroseconds)
        {
            _waited = 0;
            _direction = -_direction;
            _next += _direction;
        }
        else if (arrives && !isInTheWay)
        {
            _direction = _next == 0 ? 1 : _next == _places.Length - 1 ? -1 : _direction;
            _next += _direction;
        }
    }
}
