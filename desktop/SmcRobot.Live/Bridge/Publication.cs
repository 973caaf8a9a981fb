using System.Formats.Cbor;
using System.Text.Json;
using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Bridge;

/// <summary>The forms in which a peer can take messages.</summary>
internal enum Form
{
    Json,

    /// <summary>CDR inside CBOR, which is all that Lichtblick reads.</summary>
    CborRaw,
    JsonForServer,
}

/// <summary>What goes in one WebSocket message. Its bytes are made only when they are first sent.</summary>
internal sealed record Packet(Lazy<byte[]> Bytes, bool IsBinary = false)
{
    public static Packet Json(object value, JsonSerializerOptions options) =>
        new(new Lazy<byte[]>(() => JsonSerializer.SerializeToUtf8Bytes(value, options)));
}

/// <summary>One message on a topic. However many peers take it, it is written at most once in each form.</summary>
internal sealed class Publication(Topic topic, object message)
{
    private readonly Packet _json = Packet.Json(new { Op = "publish", Topic = topic.Name, Msg = message }, RosJson.ForClients);
    private readonly Packet _forServer = Packet.Json(new { Op = "publish", Topic = topic.Name, Msg = message }, RosJson.ForServer);
    private readonly Packet _cborRaw = new(new Lazy<byte[]>(() => CborRaw(topic, message)), IsBinary: true);

    public Topic Topic => topic;

    public Packet In(Form form) => form switch
    {
        Form.CborRaw => _cborRaw,
        Form.JsonForServer => _forServer,
        _ => _json,
    };

    private static byte[] CborRaw(Topic topic, object message)
    {
        var now = Stamp.Now();
        var cbor = new CborWriter();
        CborWriter Key(string key)
        {
            cbor.WriteTextString(key);
            return cbor;
        }

        cbor.WriteStartMap(3);
        Key("op").WriteTextString("publish");
        Key("topic").WriteTextString(topic.Name);
        Key("msg").WriteStartMap(3);
        Key("secs").WriteInt32(now.Sec);
        Key("nsecs").WriteUInt32(now.Nanosec);
        Key("bytes").WriteByteString(Cdr.Of(message));
        cbor.WriteEndMap();
        cbor.WriteEndMap();
        return cbor.Encode();
    }
}
