using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Desktop.Link;

/// <summary>A scenario laid out round a virtual robot, which is put on its start. The lidar sees it, and a referee watches.</summary>
internal sealed class StagedCourse
{
    private readonly Board _board;
    private readonly Surroundings _surroundings;

    public StagedCourse(Board board, Scenario scenario)
    {
        _board = board;
        Scenario = scenario;
        _surroundings = new Surroundings(scenario with { Start = scenario.PlacedAt }, board.Robot.Wiring[SettingTable.Radius]);
        board.Robot.Plant.Place(scenario.PlacedAt.X, scenario.PlacedAt.Y, scenario.PlacedAt.Heading);
        board.Lidar?.World = _surroundings.World;
        board.Ticked += Watch;
    }

    public Scenario Scenario { get; }

    /// <summary>The least distance so far from the body to an obstacle, in metres; null with no obstacles.</summary>
    public double? Clearance => _surroundings.Referee.MinimumClearance;

    /// <summary>Stops its walkers and its referee, to make way for another course.</summary>
    public void End() => _board.Ticked -= Watch;

    // Nothing stops the simulated body at a contact, so what follows one is not judged.
    private void Watch()
    {
        var body = new Point(_board.Robot.Plant.X, _board.Robot.Plant.Y);
        _surroundings.Walk(Protocol.TickMicroseconds, body);
        if (!_surroundings.Referee.HasTouched)
        {
            _surroundings.Referee.MoveTo(body);
        }
    }
}
