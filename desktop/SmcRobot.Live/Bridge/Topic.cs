using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Bridge;

internal sealed record Topic(string Name, RosType Type)
{
    /// <summary>A new subscriber gets its last message at once, and only the newest ever waits to be sent.</summary>
    public bool IsLatched { get; init; }

    /// <summary>Its type is this project's own, so a ROS graph would not know it.</summary>
    public bool IsOwn => Type.Name.StartsWith(Node.Name + '/', StringComparison.Ordinal);
}

/// <summary>A topic on which clients give orders.</summary>
/// <param name="Take">Acts on one message. It fails with the cause if that cannot be used.</param>
internal sealed record Input(Topic Topic, Func<IPeer, Field, Task> Take)
{
    /// <summary>A second type that it takes, where it has one with a header.</summary>
    public RosType? StampedType { get; init; }
}

/// <summary>A service that takes no arguments, and answers with a sentence.</summary>
internal sealed record Trigger(string Name, Func<IPeer, Task<string>> Call)
{
    public const string Type = "std_srvs/Trigger";
    public const string FullType = "std_srvs/srv/Trigger";
}

/// <summary>The other end of a connection.</summary>
internal interface IPeer
{
    string Name { get; }

    /// <summary>How long it is since anything came from it, answers to pings included.</summary>
    TimeSpan Silence { get; }
}
