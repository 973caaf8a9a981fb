using System.CommandLine;
using SmcRobot.Cli.Commands;

namespace SmcRobot.Cli;

internal static class Program
{
    /// <summary>Every command, in the order that help lists them.</summary>
    public static Command[] Commands() =>
    [
        new InitCommand(),
        new SimCommand(),
        new HilCommand(),
        new TestCommand(),
        new VirtualBoardCommand(),
        new DriveCommand(),
        new LiveCommand(),
        new StopCommand(),
        new StatusCommand(),
        SettingsCommand.Group(),
        new DownloadCommand(),
        new ReplayCommand(),
        new MapCommand(),
        new SolveCommand(),
        new PaperCommand(),
        new FlashCommand(),
        new CheckCommand(),
        new CalibrateCommand(),
    ];

    private static int Main(string[] arguments) => Tool.Run(arguments, Terminal.OfConsole());
}
