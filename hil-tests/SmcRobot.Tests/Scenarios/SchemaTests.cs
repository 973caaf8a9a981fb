using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Scenarios;
using YamlDotNet.Serialization;

namespace SmcRobot.Tests.Scenarios;

/// <summary>Each schema must say of a file what its reader says.</summary>
public sealed class SchemaTests : IDisposable
{
    // One on each side of every limit that either knows.
    private static readonly double[] Probes =
    [
        -501, -500, -361, -360, -0.001, 0, 0.0019, 0.002, 0.0049, 0.005, 0.009, 0.01, 0.019, 0.02, 0.1, 0.11,
        1, 2, 5, 5.1, 50, 51, 100, 101, 360, 361, 500, 501, 3600, 3601, 43200, 43201, 100000, 100001,
    ];

    private readonly TemporaryFolder _folder = new();
    private readonly JsonSchema _schema = JsonSchema.FromText(Schemas.Scenario(), new() { SchemaRegistry = new() });
    private readonly JsonObject _sample = AsJson(Sample.NewestScenario);

    public SchemaTests() => _sample["map"] = Sample.NewestScenariosMap;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheProfileSchemaTakesTheSampleAndRefusesMillimetres()
    {
        JsonSchema schema = JsonSchema.FromText(Schemas.Profile(), new() { SchemaRegistry = new() });
        JsonObject profile = AsJson(Sample.Profile);
        Assert.True(Allows(schema, profile));

        profile["left_wheel_diameter"] = 65;
        Assert.False(Allows(schema, profile));
    }

    [Fact]
    public void TheScenarioSchemaTakesTheFirstReleasesSample() => Assert.True(Allows(_schema, AsJson(Sample.Scenario)));

    [Theory]
    [InlineData("""{"led_pin": "none", "button_pin": 2, "motor_driver": "pwm-dir"}""", true)]
    [InlineData("""{"led_pin": "nothing"}""", false)]
    [InlineData("""{"led_pin": -1}""", false)]
    [InlineData("""{"link_tx_pin": "none"}""", false)]
    [InlineData("""{"motor_driver": 2}""", false)]
    public void TheProfileSchemaAndTheReaderAgreeOnWords(string json, bool isAllowed)
    {
        JsonSchema schema = JsonSchema.FromText(Schemas.Profile(), new() { SchemaRegistry = new() });

        Assert.Equal(isAllowed, Allows(schema, JsonNode.Parse(json)));
        Assert.Equal(isAllowed, Record.Exception(() => ProfileFile.Read(_folder.Write("robot.json", json))) is null);
    }

    [Fact]
    public void TheScenarioSchemaHasExactlyTheReadersKeys()
    {
        Assert.True(Allows(_schema, _sample));
        foreach (JsonObject map in NodesOf(_sample).OfType<JsonObject>().ToList())
        {
            // The reader lists its keys when it meets one that is like none of them.
            map["zzzz"] = 1;
            Assert.False(Allows(_schema, _sample));
            string[] readersKeys = map == _sample ? ScenarioFile.Keys : Refusal().Split("expected ")[1].Split(", ");
            map.Remove("zzzz");
            Assert.Equal(readersKeys.Order(), map.Select(entry => entry.Key).Order());
        }
    }

    [Fact]
    public void TheScenarioSchemaRequiresWhatTheReaderRequires()
    {
        foreach (JsonObject map in NodesOf(_sample).OfType<JsonObject>().ToList())
        {
            foreach ((string key, JsonNode value) in map.ToList())
            {
                map.Remove(key);
                AssertAgreement();
                map[key] = value;
            }
        }
    }

    [Fact]
    public void TheScenarioSchemaHasTheReadersLimits()
    {
        // The least time limit is one period, which a schema cannot say.
        _sample["control"]["period"] = 0.002;
        foreach (JsonNode number in NodesOf(_sample).Where(node => node.GetValueKind() == JsonValueKind.Number).ToList())
        {
            JsonNode current = number;
            foreach (double probe in Probes.Append(number.GetValue<double>()))
            {
                JsonNode next = JsonValue.Create(probe);
                current.ReplaceWith(next);
                current = next;
                AssertAgreement();
            }
        }
    }

    private static JsonObject AsJson(string path) => JsonSerializer.SerializeToNode(
        new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build().Deserialize(File.ReadAllText(path))).AsObject();

    private static bool Allows(JsonSchema schema, JsonNode file) => schema.Evaluate(JsonSerializer.SerializeToElement(file)).IsValid;

    private static IEnumerable<JsonNode> NodesOf(JsonNode node) => node switch
    {
        JsonObject map => map.SelectMany(entry => NodesOf(entry.Value)).Append(node),
        JsonArray list => list.SelectMany(NodesOf),
        _ => [node],
    };

    private void AssertAgreement() =>
        Assert.True(Allows(_schema, _sample) == (Refusal() is null), $"{Refusal() ?? "The reader takes"}: {_sample}");

    private string Refusal()
    {
        try
        {
            ScenarioFile.Load(_folder.Write("scenario.json", _sample.ToJsonString()));
            return null;
        }
        catch (InputException error)
        {
            return error.Message;
        }
    }
}
