using System.Diagnostics;
using System.IO.Ports;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Flashing;

/// <summary>Runs outside programs to their end, and gathers what they print.</summary>
internal sealed class Toolbox(ProgramFinder programs) : IToolbox
{
    public static Toolbox OfThisMachine() => new(ProgramFinder.OfThisMachine());

    public string? Find(string tool) => programs.Find(tool);

    public ToolResult Run(ToolCall call, CancellationToken cancel = default)
    {
        string file = Find(call.Tool) ?? throw new IOException($"{call.Tool} is not on the PATH");
        var start = new ProcessStartInfo(file, call.Arguments)
        {
            WorkingDirectory = call.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // MSBuild would take it for a property, and could put it in a log.
        start.Environment.Remove(WifiNetwork.PasswordVariable);
        foreach ((string name, string value) in call.Variables)
        {
            start.Environment[name] = value;
        }

        using Process process = Start(start);
        using CancellationTokenRegistration killer = cancel.Register(() => process.Kill(entireProcessTree: true));
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        cancel.ThrowIfCancellationRequested();
        return new ToolResult(process.ExitCode, (output + errors.Result).Trim());
    }

    public bool TryReset(string port)
    {
        try
        {
            using var serial = new SerialPort(port);
            serial.Open();
            DevKit.Reset((dtr, rts) => (serial.DtrEnable, serial.RtsEnable) = (dtr, rts), Thread.Sleep);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // nanoff will say what is wrong with the port.
            return false;
        }
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new IOException($"{start.FileName} cannot be run: {error.Message}", error);
        }
    }
}
