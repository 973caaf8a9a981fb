using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using static System.FormattableString;
using static SmcRobot.Desktop.Reports.HtmlPage;

namespace SmcRobot.Desktop.Batches;

/// <summary>A page that overlays a sweep's runs, and plots any result against any swept key. A large sweep is sampled evenly.</summary>
internal sealed class SweepPage(Batch batch)
{
    private const int MostOverlaid = 16;
    private const int MostPlotted = 3000;
    private const int MostPoints = 1200;
    private const int MostShapes = 3000;

    // Multiples of the golden ratio fall evenly between whole numbers, so a sample chosen by them is in step with no key.
    private const double GoldenRatio = 1.618033988749895;

    private static readonly string[] Unplotted = ["source", "warnings", "timing_leaves_out"];

    private readonly int _count = batch.Count;
    private readonly List<object> _overlaid = [];
    private readonly List<object?[]> _rows = [];
    private readonly HashSet<Shape> _shapes = [];
    private string[] _fields = [];
    private string _name = "";

    /// <summary>Whether this run is drawn, and so must keep its trace. Other values are shown before other seeds.</summary>
    public bool Overlays(Trial trial)
    {
        int stride = _count > MostOverlaid && _count > batch.Seeds ? batch.Seeds : 1;
        (int place, int rest) = Math.DivRem(trial.Number, stride);
        int last = (_count / stride) - 1;
        return rest == 0 && Enumerable.Range(0, MostOverlaid).Any(i => i * last / (MostOverlaid - 1) == place);
    }

    public void Add(TrialResult result)
    {
        if (result.Trial.Number * GoldenRatio % 1 < (double)MostPlotted / _count)
        {
            Fact[] row = [.. result.Row.ExceptBy(Unplotted, field => field.Key)];
            _fields = [.. row.Select(field => field.Key)];
            _rows.Add([.. row.Select(field => PlotOf(field.Value))]);
        }

        if (Overlays(result.Trial))
        {
            _name = result.Run.Scenario.Name;
            _overlaid.Add(CurvesOf(result));
            _shapes.UnionWith(Shape.AllOf(result.Run.Scenario).Take(Math.Max(0, MostShapes - _shapes.Count)));
        }
    }

    public string Html(SweepSummary summary, IEnumerable<string> warnings)
    {
        static string Row(string[] cells) =>
            $"<tr>{string.Concat(cells.Zip(Tally.Columns, (cell, column) => $"<td data-column=\"{column}\">{Text(cell)}</td>"))}</tr>";

        int runs = summary.Total.Runs;
        string sample = Invariant($"{runs} runs. The page overlays {_overlaid.Count} of them, and plots the results of {_rows.Count}.");
        string body = $"""
            <header><h1>{Text(_name)}</h1><p class="details">{sample}</p></header>
            <p class="options"><label>Plot <select id="result"></select></label> <label>against <select id="key"></select></label></p>
            <div class="figures" id="results"></div>
            <h2>The runs</h2>
            <div class="figures" id="runs"></div>
            <table><thead><tr>{Each("th", Tally.Columns)}</tr></thead><tbody>{string.Concat(summary.Rows.Select(Row))}</tbody></table>
            {string.Concat(warnings.Select(RunReport.Warning))}
            {Each("p", summary.Notes, " class=\"details\"")}
            """;
        var data = new
        {
            Keys = batch.Variations.Count,
            Fields = _fields,
            Rows = _rows,
            Runs = _overlaid,
            Shapes = _shapes.Select(shape => new[] { shape.From.X, shape.From.Y, shape.To.X, shape.To.Y, shape.Radius }),
        };
        return HtmlPage.Of(_name, body, data, "sweep.js");
    }

    private static object? PlotOf(object? value) => value is null ? null : FieldText.NumberOf(value) ?? (object)FieldText.Of(value);

    private static object CurvesOf(TrialResult result)
    {
        IReadOnlyList<TraceRow> trace = result.Run.Trace;
        static double Turn(TraceRow row) => row.Control.RightSpeed - row.Control.LeftSpeed;
        int[] rows = Thinning.RowsToKeep(trace.Count, MostPoints, row => trace[row].Control.H ?? double.NaN, row => Turn(trace[row]));
        double?[] Column(Func<TraceRow, double?> value) =>
            [.. rows.Select(row => value(trace[row]) is { } known && double.IsFinite(known) ? Math.Round(known, 5) : (double?)null)];

        return new
        {
            Name = result.Trial.Label.Replace("control.", ""),
            Time = Column(row => row.Time),
            X = Column(row => row.BestPose.X),
            Y = Column(row => row.BestPose.Y),
            H = Column(row => row.Control.H),
            Sliding = Column(row => row.Control.FirstMultiplier > 0 ? row.Control.H : null),
            Turn = Column(row => Turn(row)),
        };
    }
}
