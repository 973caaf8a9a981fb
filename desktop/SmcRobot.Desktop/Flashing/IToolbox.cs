namespace SmcRobot.Desktop.Flashing;

/// <summary>The outside programs that flashing needs.</summary>
internal interface IToolbox
{
    /// <summary>The program's file, or null.</summary>
    string? Find(string tool);

    /// <param name="cancel">Kills the program, and throws.</param>
    ToolResult Run(ToolCall call, CancellationToken cancel = default);

    /// <summary>Resets the board on its own USB socket, and waits for its runtime. False if the port has no way to.</summary>
    bool TryReset(string port);
}
