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
    private readonly ConcurrentQueue<(string Word, TaskCompletionSource<Sight> Done)> _typed = new();
    private readonly BreakableBoard _robot = new(board);
    private Activity _activity;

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
            typed.Done.SetResult(Do(typed.Word));
        }
    }

    /// <summary>From any thread: has the word acted on between two of the board's periods.</summary>
    internal Task<Sight> Post(string word)
    {
        var done = new TaskCompletionSource<Sight>(TaskCreationOptions.RunContinuationsAsynchronously);
        _typed.Enqueue((word, done));
        return done.Task;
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

        SimulatedRobot plant = board.Robot.Plant;
        return new Sight(
            plant.X, plant.Y, plant.Heading, plant.Left.Count / plant.Left.CountsPerTurn, plant.Right.Count / plant.Right.CountsPerTurn);
    }

    private void PlaceAtStart()
    {
        board.Lidar?.RemoveBottle();
        board.Robot.Plant.Place(_start.X, _start.Y, _start.Heading);
    }

    private void Describe()
    {
        WiredRobot robot = board.Robot;
        say(Invariant($"{Names.Of(board.Activity)}: duties {robot.LeftDuty:0.00}, {robot.RightDuty:0.00}; ")
            + Invariant($"truly at x {robot.Plant.X:0.000}, y {robot.Plant.Y:0.000}, heading {robot.Plant.Heading:0.000}"));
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
internal readonly record struct Sight(double X, double Y, double Heading, double LeftTurns, double RightTurns);
