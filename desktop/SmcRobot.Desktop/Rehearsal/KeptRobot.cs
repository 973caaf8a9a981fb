using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Firmware.Storage;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Desktop.Rehearsal;

/// <summary>
/// A virtual robot that is switched on for one command, in simulated time. A folder keeps its flash and its build from one
/// command to the next, so it can be checked, calibrated and driven as a real one is.
/// </summary>
internal sealed class KeptRobot : VirtualRobot
{
    private const string Drive = @"I:\";
    private const int Seed = 1;

    // Checking and calibrating move each of these by less than its share. Settings that differ by more describe another robot.
    private static readonly (Setting Setting, double Share)[] Measured =
    [
        (SettingTable.TrackWidth, 0.05), (SettingTable.LeftWheelDiameter, 0.05), (SettingTable.RightWheelDiameter, 0.05),
        (SettingTable.CountsPerRevolution, 0.05), (SettingTable.TopSpeed, 0.25), (SettingTable.DeadBand, 0.5), (SettingTable.MotorLag, 0.5),
        (SettingTable.Radius, 0), (SettingTable.LidarX, 0), (SettingTable.LidarY, 0),
    ];

    private readonly string _folder;
    private readonly Board _board;
    private readonly Dictionary<string, byte[]> _files;
    private readonly BoardBench _bench;

    public KeptRobot(string folder, IDisposable port)
        : base(port, new Floor(folder))
    {
        _folder = folder;
        OutputFile.CreateFolder(FlashFolder);
        _files = Directory.GetFiles(FlashFolder, "*.?").ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);

        Settings built = ProfileFile.Read(ProfileEditor.Existing(BuildFile));
        _board = SwitchOn(built);
        if (StoredSettings(_board) is { } stored && !Describes(stored, built))
        {
            OutputFile.WriteText(BuildFile, ProfileFile.Text(stored));
            _board = SwitchOn(stored);
        }

        // The firmware ignores a button that is already down as it starts.
        _board.RunFor(0.2);
        _bench = new BoardBench(_board, _ => { });
        Line = new VirtualChannel(_board);
    }

    public override string Description => $"a virtual robot in simulated time, which is kept in {_folder}";

    protected override IChannel Line { get; }

    private string FlashFolder => Path.Combine(_folder, "flash");

    private string BuildFile => Path.Combine(_folder, "built-as.yaml");

    public override Sight Do(string word) => _bench.Do(word);

    public override void Stage(Scenario scenario, string? source = null) => _bench.Stage(scenario);

    protected override void Close()
    {
        _board.RunUntil(() => _board.Activity != Activity.Saving, limitSeconds: 10);
        foreach (FlashFile file in _board.Flash.Files)
        {
            string name = file.Path[Drive.Length..];
            byte[] bytes = file.Bytes[..file.Length];
            if (_files.GetValueOrDefault(name)?.SequenceEqual(bytes) != true)
            {
                OutputFile.Write(Path.Combine(FlashFolder, name), stream => stream.Write(bytes));
                _files[name] = bytes;
            }
        }
    }

    // Not over the link, since the settings may have moved its pins.
    private static Settings? StoredSettings(Board board)
    {
        board.Select();
        var setup = new StoredSetup();
        return setup.SettingsAreLost ? null : setup.Settings;
    }

    private static bool Describes(Settings stored, Settings built) =>
        Measured.All(each => Math.Abs(stored[each.Setting] - built[each.Setting]) <= each.Share * Math.Abs(built[each.Setting]))
        && SettingTable.All.Where(setting => setting.Kind != SettingKind.Number && setting != SettingTable.Calibrated)
            .All(setting => stored[setting] == built[setting]);

    private Board SwitchOn(Settings built)
    {
        Board board = BoardHost.Build(built, PlantKind.Uncalibrated, Seed);
        foreach ((string name, byte[] bytes) in _files)
        {
            board.Flash.Create(Drive + name).Append(bytes, 0, bytes.Length);
        }

        return board;
    }
}
