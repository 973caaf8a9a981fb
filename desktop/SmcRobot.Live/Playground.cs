using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Live;

/// <summary>A virtual robot that is ready to drive, with the real firmware. It keeps nothing from one start to the next.</summary>
internal sealed class Playground
{
    private const string BothSensors = "sensing";
    private const int Seed = 1;

    private readonly Board _board;

    /// <param name="profile">A file or a ready profile's name; null for the reference robot with a gyro and a lidar.</param>
    /// <exception cref="Desktop.InputException">The profile cannot be used.</exception>
    public Playground(string? profile)
    {
        Settings settings = ProfileFile.Parse(YamlFile.Parse(ReadyProfiles.Text(profile ?? BothSensors), profile ?? BothSensors));
        settings[SettingTable.Calibrated] = 1;
        _board = BoardHost.Build(settings, PlantKind.Calibrated, Seed);
    }

    public RobotClient Connect() => new(new VirtualChannel(_board));

    public void Stage(Scenario scenario) => BoardHost.Stage(_board, scenario);

    public Pose Truth() => new(_board.Robot.Plant.X, _board.Robot.Plant.Y, _board.Robot.Plant.Heading);
}
