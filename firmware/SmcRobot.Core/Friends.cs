using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("SmcRobot.Firmware")]
[assembly: InternalsVisibleTo("NFUnitTest")]
