using System.Text.Json;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Files;
using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Bridge;

/// <summary>Speaks version 2 of the rosbridge protocol with one peer. What cannot be used is answered with its cause.</summary>
internal sealed class Conversation(Node node, Connection connection)
{
    private static readonly string[] Ops = ["advertise", "unadvertise", "publish", "subscribe", "unsubscribe", "call_service"];

    private readonly Subscriptions _subscriptions = new(connection.Outbox);

    /// <summary>A rosbridge_server takes no status messages, and sends some that need no answer.</summary>
    public bool IsWithServer { get; init; }

    public async Task RunAsync(CancellationToken cancel)
    {
        node.Join(connection, _subscriptions);

        // An order that takes time, such as a goal, must not hold up a stop that follows it.
        await connection.RunAsync(text => _ = TakeAsync(text), () => node.Leave(connection), cancel);
    }

    public void Send(object message) =>
        connection.Outbox.Add(null, Packet.Json(message, IsWithServer ? RosJson.ForServer : RosJson.ForClients));

    public void Subscribe(Topic topic, Form form, string id = "", double throttleMilliseconds = 0)
    {
        _subscriptions.Add(topic, id, form, throttleMilliseconds);
        node.CatchUp(topic, _subscriptions);
    }

    private static string CauseOf(Exception error) => error switch
    {
        InputException or IOException => error.Message,
        OperationCanceledException => "it was cancelled by a later order",
        _ => $"it could not be handled: {error.Message}",
    };

    private static T Find<T>(IEnumerable<T> all, Func<T, string> nameOf, string kind, string name)
        where T : class => all.FirstOrDefault(each => nameOf(each) == name)
            ?? throw new InputException(Names.Unknown(kind, Field.Shortened(name), [.. all.Select(nameOf)]));

    private static JsonElement? IdOf(Field message) => message["id"].IsGiven ? message["id"].Value : null;

    private async Task TakeAsync(string text)
    {
        Field message = default;
        try
        {
            message = Field.Parse(text);
            await ActAsync(message);
        }
        catch (OperationCanceledException)
        {
            // A stop or a newer order has taken this one's place, as was meant.
        }
        catch (Exception error)
        {
            node.Complain(CauseOf(error));
            if (!IsWithServer)
            {
                Send(new { Op = "status", Level = "error", Msg = CauseOf(error), Id = IdOf(message) });
            }
        }
    }

    private async Task ActAsync(Field message)
    {
        switch (message["op"].Text())
        {
            case "publish":
                await PublishAsync(message);
                break;
            case "call_service":
                await CallAsync(message);
                break;
            case "advertise":
                CheckType(InputOf(message).Topic, message);
                break;
            case "subscribe":
                Subscribe(message);
                break;
            case "unsubscribe":
                _subscriptions.Remove(message["topic"].RosName(), message["id"].Value.ToString());
                break;
            case "send_action_goal":
                const string Cause = "there are no actions; publish a goal on /goal_pose";
                Send(new { Op = "action_result", Id = IdOf(message), Action = message["action"].Text(), Result = false, Values = Cause });
                break;
            case "status" when IsWithServer:
                node.Complain($"{connection.Name} says: {message["msg"].Text()}");
                break;
            case "unadvertise" or "cancel_action_goal" or "set_level":
                break;
            case var op:
                throw new InputException(Names.Unknown("op", Field.Shortened(op), Ops));
        }
    }

    private Input InputOf(Field message) => Find(node.Inputs, input => input.Topic.Name, "topic to publish on", message["topic"].RosName());

    private async Task PublishAsync(Field message)
    {
        Input input = InputOf(message);
        try
        {
            await input.Take(connection, message["msg"].IsGiven ? message["msg"] : throw new InputException("there is no msg"));
        }
        catch (InputException error)
        {
            throw new InputException($"{input.Topic.Name}: {error.Message}", error);
        }
    }

    // Any other compression is answered with JSON, which every client also reads.
    private void Subscribe(Field message)
    {
        Topic topic = Find(node.AllTopics, each => each.Name, "topic", message["topic"].RosName());
        CheckType(topic, message);
        Form form = message["compression"].Text() == "cbor-raw" ? Form.CborRaw : Form.Json;
        Subscribe(topic, form, message["id"].Value.ToString(), message["throttle_rate"].Number());
    }

    private void CheckType(Topic topic, Field message)
    {
        string type = message["type"].TypeName();
        if (type != "" && type != topic.Type.Name && type != node.Inputs.Find(input => input.Topic == topic)?.StampedType?.Name)
        {
            throw new InputException($"{topic.Name} has the type {topic.Type.FullName}, not {Field.Shortened(message["type"].Text())}");
        }
    }

    private async Task CallAsync(Field message)
    {
        string service = message["service"].RosName();
        void Answer(bool result, object values) =>
            Send(new { Op = "service_response", Id = IdOf(message), Service = service, Result = result, Values = values });

        try
        {
            Answer(true, Rosapi.Answer(node, service, message["args"]) ?? await TriggerAsync(service));
        }
        catch (InputException error)
        {
            Answer(false, error.Message);
        }
    }

    private async Task<object> TriggerAsync(string service)
    {
        Trigger trigger = Find(node.Services, each => each.Name, "service", service);
        try
        {
            return new { Success = true, Message = await trigger.Call(connection) };
        }
        catch (Exception error)
        {
            node.Complain($"{service}: {CauseOf(error)}");
            return new { Success = false, Message = CauseOf(error) };
        }
    }
}
