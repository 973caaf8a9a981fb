using System.Text.Json.Nodes;
using SmcRobot.Cli;

namespace SmcRobot.Benchmarks;

/// <param name="Name">Its key in JSON.</param>
internal sealed record Figure(string Name, double Value, string Meaning, string Target = "")
{
    public static void Show(IEnumerable<Figure> measurements, Terminal terminal)
    {
        Figure[] figures = terminal.Progress<Figure[]>("Measuring", _ => [.. measurements]);
        terminal.Json(new JsonObject(figures.Select(figure => KeyValuePair.Create(figure.Name, (JsonNode?)figure.Value))));
        terminal.Table(
            ["Figure", "Value", "Target", "What it is"],
            figures.Select(figure => new[] { figure.Name, $"{figure.Value:0.###}", figure.Target, figure.Meaning }));
    }
}
