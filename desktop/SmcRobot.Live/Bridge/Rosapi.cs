using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Bridge;

/// <summary>The services under /rosapi, by which clients and viewers find out what there is.</summary>
internal static class Rosapi
{
    /// <returns>Null for a service that is not one of these.</returns>
    public static object? Answer(Node node, string service, Field arguments)
    {
        Topic[] topics = [.. node.AllTopics];
        string[] names = NamesOf(topics);
        string[] types = [.. topics.Select(topic => topic.Type.FullName)];
        string[] services = [.. node.Services.Select(each => each.Name)];
        return service switch
        {
            "/rosapi/topics" => new { Topics = names, Types = types },
            "/rosapi/topics_and_raw_types" =>
                new { Topics = names, Types = types, TypedefsFullText = topics.Select(topic => topic.Type.Definition) },
            "/rosapi/topic_type" => new { Type = types.ElementAtOrDefault(names.IndexOf(arguments["topic"].RosName())) ?? "" },
            "/rosapi/topics_for_type" => new { Topics = NamesOf(topics.Where(topic => topic.Type.Name == arguments["type"].TypeName())) },
            "/rosapi/services" => new { Services = services },
            "/rosapi/service_type" => new { Type = services.Contains(arguments["service"].RosName()) ? Trigger.FullType : "" },
            "/rosapi/nodes" => new { Nodes = new[] { '/' + Node.Name } },
            "/rosapi/node_details" => new
            {
                Subscribing = NamesOf(node.Inputs.Select(input => input.Topic)),
                Publishing = NamesOf(node.Outputs),
                Services = services,
            },
            "/rosapi/get_time" => new { Time = Stamp.Now() },
            _ => null,
        };
    }

    private static string[] NamesOf(IEnumerable<Topic> topics) => [.. topics.Select(topic => topic.Name)];
}
