namespace SmcRobot.Tests.Flashing;

/// <summary>A new board on a USB port, as nanoff can see it.</summary>
internal sealed class MockBoard
{
    public string Port { get; set; } = "COM9";

    /// <summary>False when the port is another device's, or the board waits for its BOOT button.</summary>
    public bool BootloaderAnswers { get; set; } = true;

    /// <summary>False when the user is not in the port's group, or a terminal has it open.</summary>
    public bool PortOpens { get; set; } = true;

    /// <summary>That of a CP2102 on Linux.</summary>
    public int FastestBaud { get; set; } = 1_000_000;

    public string Chip { get; set; } = "ESP32";

    public string Revision { get; set; } = "v1.0";

    public int CrystalMegahertz { get; set; } = 40;

    /// <summary>The target that was last installed, whether or not it can boot on this chip.</summary>
    public string InstalledTarget { get; set; }

    /// <summary>The details that the runtime gives; null while there is none.</summary>
    public string Runtime { get; set; }

    /// <summary>How often the runtime is still too busy formatting its storage to answer.</summary>
    public int Silences { get; set; }

    public bool TakesDeployment { get; set; } = true;

    public byte[] Deployed { get; set; }

    public Func<bool> DebuggerAnswers { get; set; } = () => true;

    /// <summary>What a pulse on the USB socket's RTS does.</summary>
    public Action Reset { get; set; } = () => { };

    /// <summary>False when writing a file fails, which nanoff does not put in its exit code.</summary>
    public bool TakesFiles { get; set; } = true;

    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>Its name, password and option.</summary>
    public string[] Network { get; set; }
}
