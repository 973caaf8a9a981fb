using System.Collections.Concurrent;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Mishaps;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;
using static System.FormattableString;

namespace SmcRobot.Desktop.Link;

/// <summary>A person's eyes and hands on a hosted virtual board: it says what the robot does, and acts on typed words.</summary>
public sealed class BoardBench(Board board, Action<string> say)
{
    private static readonly Dictionary<string, Action<BoardBench>> Actions = new()
    {
        ["press"] = bench => bench.Board.Robot.PressButton(),
        ["place"] = bench => bench.PlaceAtStart(),
        ["reset"] = bench => bench.Board.Reset(),
        ["look"] = bench => bench.Describe(),
    };

    private readonly Pose _start = new(board.Robot.Plant.X, board.Robot.Plant.Y, board.Robot.Plant.Heading);
    private readonly ConcurrentQueue<(Func<Sight> Act, TaskCompletionSource<Sight> Done)> _typed = new();
    private readonly BreakableBoard _robot = new(board);
    private Activity _activity;
    private StagedCourse? _course;
    private bool _hasOwnCourse;

    public static IReadOnlyCollection<string> Words => [.. Actions.Keys, .. Mishap.Words];

    private Board Board => board;

    /// <summary>Takes lines until there are no more. Call it on a thread of its own.</summary>
    public void Listen(Func<string?> readLine)
    {
        while (readLine() is { } line)
        {
            Post(line);
        }
    }

    /// <summary>Call it between the board's periods.</summary>
    public void Attend()
    {
        if (board.Activity != _activity)
        {
            _activity = board.Activity;
            Describe();
        }

        if (_typed.TryDequeue(out var typed))
        {
            typed.Done.SetResult(typed.Act());
        }
    }

    /// <summary>From any thread: has the word acted on between two of the board's periods.</summary>
    internal Task<Sight> Post(string word) => Post(() => Do(word));

    /// <summary>From any thread: has a command's course laid out, unless the board was started with one of its own.</summary>
    internal Task<Sight> Offer(Scenario course) => Post(() => _hasOwnCourse ? Look() : Stage(course));

    /// <summary>On the board's own thread: lays out this course in place of any other, and puts the robot on its start.</summary>
    /// <param name="isOwn">It stays, whatever the commands that come later drive.</param>
    internal Sight Stage(Scenario course, bool isOwn = false)
    {
        board.Lidar?.RemoveBottle();
        _course?.End();
        _course = new StagedCourse(board, course);
        _hasOwnCourse |= isOwn;
        return Look();
    }

    /// <summary>On the board's own thread: acts on the word now, and looks at the robot.</summary>
    internal Sight Do(string word)
    {
        if (Names.Match(word, Actions.Keys) is { } known)
        {
            Actions[known](this);
        }
        else if (Mishap.Find(word) is { } mishap)
        {
            Cause(mishap);
        }
        else
        {
            say(Names.Unknown("word", word, Words));
        }

        return Look();
    }

    private Task<Sight> Post(Func<Sight> act)
    {
        var done = new TaskCompletionSource<Sight>(TaskCreationOptions.RunContinuationsAsynchronously);
        _typed.Enqueue((act, done));
        return done.Task;
    }

    private Sight Look()
    {
        SimulatedRobot plant = board.Robot.Plant;
        (double left, double right) = (plant.Left.Count / plant.Left.CountsPerTurn, plant.Right.Count / plant.Right.CountsPerTurn);
        return new Sight(plant.X, plant.Y, plant.Heading, left, right, _course?.Clearance);
    }

    private void PlaceAtStart()
    {
        if (_course is not null)
        {
            Stage(_course.Scenario);
            return;
        }

        board.Lidar?.RemoveBottle();
        board.Robot.Plant.Place(_start.X, _start.Y, _start.Heading);
    }

    private void Describe()
    {
        WiredRobot robot = board.Robot;
        say(Invariant($"{Names.Of(board.Activity)}: duties {robot.LeftDuty:0.00}, {robot.RightDuty:0.00}; ")
            + Invariant($"truly at x {robot.Plant.X:0.000}, y {robot.Plant.Y:0.000}, heading {robot.Plant.Heading:0.000}")
            + (Look().HasTouched ? "; it has touched an obstacle" : ""));
    }

    private void Cause(Mishap mishap)
    {
        if (mishap.Problem(board.Robot.Wiring) is { } problem)
        {
            say(problem);
        }
        else
        {
            mishap.Befall(_robot);
        }
    }
}

/// <summary>What a person would see of a virtual robot: its true pose, and how many turns each wheel has been driven.</summary>
/// <param name="Clearance">Its least distance from an obstacle since it was put on its start, in metres; null on an empty floor.</param>
internal readonly record struct Sight(double X, double Y, double Heading, double LeftTurns, double RightTurns, double? Clearance)
{
    public bool HasTouched => Clearance <= 0;

    /// <summary>This pose as seen from an earlier one: x ahead of it, and y to its left.</summary>
    public Pose From(Sight start)
    {
        var way = new Point(X - start.X, Y - start.Y);
        Point line = Point.Along(start.Heading);
        return new Pose(line.Dot(way), line.Cross(way), Heading - start.Heading);
    }
}
