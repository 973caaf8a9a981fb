using System.Runtime.CompilerServices;

namespace SmcRobot.Tests;

internal static class TestEnvironment
{
    /// <summary>Keeps the tool, in this process and in those that it starts, out of the user's own folder.</summary>
    [ModuleInitializer]
    public static void UseATemporaryStateFolder()
    {
        var folder = new TemporaryFolder();
        Environment.SetEnvironmentVariable("SMC_STATE", folder.Root);

        // No test may look for a robot beyond this machine.
        Environment.SetEnvironmentVariable("SMC_BROADCAST", "127.0.0.1");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();
    }
}
