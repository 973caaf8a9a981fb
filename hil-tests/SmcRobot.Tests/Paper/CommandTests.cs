using System.Text.Json;

namespace SmcRobot.Tests.Paper;

public sealed class CommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("minimize: x1 + x2\nsubject_to:\n  - x1^2 + x2^2 - 2\nstart: [1, 0]")]
    [InlineData("Minimize: X1 + X2\nsubject to: x1^2 + x2^2 = 2\nstart: [1, 0]\nname:")]
    [InlineData("""{"name": "a", "minimize": "x1+x2", "subject_to": ["x1^2+x2^2-2"], "start": [1, 0], "optimum": 7}""")]
    public void SolveGivesThePointAndItsMultiplier(string text)
    {
        CliRun run = CliRun.Of("solve", _folder.Write("problem.yaml", text), "--json");

        Assert.Equal((0, "converged"), (run.ExitCode, run.Json.GetProperty("status").GetString()));
        Assert.All(run.Json.GetProperty("x").EnumerateArray(), value => Assert.Equal(-1, value.GetDouble(), 1e-9));
        Assert.Equal(-2, run.Json.GetProperty("objective").GetDouble(), 1e-9);
        Assert.Equal(0, run.Json.GetProperty("max_violation").GetDouble(), 1e-9);
        Assert.Equal(0.5, run.Json.GetProperty("multipliers")[0].GetDouble(), 1e-9);
    }

    [Fact]
    public void SolveNamesWhatHoldsTheOptimum()
    {
        string path = _folder.Write("problem.yaml", """
            maximize: 3*tables + 2*chairs
            subject_to:
              - tables + chairs <= 4
              - 1 <= tables + 3*chairs <= 9
            bounds: {tables: [0, 3], chairs: [0, null]}
            start: {tables: 0, chairs: 0}
            """);

        JsonElement json = CliRun.Of("solve", path, "--json").Json;
        string text = CliRun.Of("solve", path).Output;

        IEnumerable<JsonElement> Items(string key) => json.GetProperty(key).EnumerateArray();
        IEnumerable<double> Numbers(string key) => Items(key).Select(item => Math.Round(item.GetDouble(), 9));
        Assert.Equal(11, json.GetProperty("objective").GetDouble(), 1e-9);
        Assert.Equal([3, 1, 0, -3], [.. Numbers("x"), .. Numbers("residuals")]);
        Assert.Equal([-2, 0, -1, 0], [.. Numbers("multipliers"), .. Numbers("bound_multipliers")]);
        Assert.Equal([true, false], Items("active").Select(item => item.GetBoolean()));
        Assert.Equal(
            ["tables", "chairs", "upper", null], Items("variables").Concat(Items("active_bounds")).Select(item => item.GetString()));
        Assert.Matches(@"tables +3  \(on its upper bound, multiplier -1\)", text);
        Assert.All(["-2  (active)", "0  (not active, by 3)", "A local maximum."], phrase => Assert.Contains(phrase, text));
    }

    [Fact]
    public void TheHelpDoesNotClaimThatASwitchingLawRuns()
    {
        string help = string.Join(' ', CliRun.Of("solve", "--help").Output.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

        Assert.Contains("two phases, reaching and sliding, with adaptive steps", help);
        Assert.DoesNotContain("the paper's method", help);
    }

    [Fact]
    public void SolveFailsWithValidJsonWhenTheStartIsOutsideTheDomain()
    {
        CliRun run = CliRun.Of("solve", _folder.Write("problem.yaml", "minimize: log(x1)\nstart: -1"), "--json");

        Assert.Equal((1, "out-of-domain"), (run.ExitCode, run.Json.GetProperty("status").GetString()));
        Assert.Equal(JsonValueKind.Null, run.Json.GetProperty("objective").ValueKind);
    }

    [Theory]
    [InlineData("start: [1]\nminimize: x1 + * 2", ":2:16: expected a number")]
    [InlineData("start: [1]\nminimize: 'x1 + y'", ":2:17: unknown name 'y'")]
    [InlineData("start: [1]\nminimize: (x1 + 2", ":2:18: expected ')'")]
    [InlineData("start: [1]\nminimize: >- # x1 + y\n  x1\n  + y\n", ":4:5: unknown name 'y'")]
    [InlineData("start: [1]\nminimize: x1\nsubject_to:\n  - x1\n  - x1 +\n    x2", ":6:5: there is no variable")]
    [InlineData("{\"start\": [1],\n \"minimize\": \"x1\\/2\\n+ \\u03c0 + y\"}", ":2:33: unknown name 'y'")]
    [InlineData("start: [1, 1]\nminimize: x1\nsubject_to:\n  -x1 + 1\n  -x2 + 1", ":3: subject_to is not a list")]
    [InlineData("start: [1, 1]\nminimize: x1\nsubject_to: |\n  x1 - 1\n  -x2\n", ":3: subject_to is not a list")]
    [InlineData("start: [1, 1]\nminimize: x1\nsubject_to:\n  - x1 <= 4\n   - x2 <= 2", ":5: this line is read as more of the constraint")]
    [InlineData("start: [1, 1]\nminimize: x1\nsubject_to:\n- x1 >= 4\n\n     - x2 >= 2", "extra space before its dash")]
    [InlineData("start: [1, 1]\nminimize: x1\nsubject_to:\n  - x1 - 4\n   - x2 + 2", "extra space before its dash")]
    [InlineData("start: [1, 1]\nminimize: x1\nsubject_to:\n  x1 <= 4\n  -x2 <= 2", ":5: this line is read as more")]
    [InlineData("start: [1, 1]\nminimize: x1\nsubject_to:\n  - x1 <= 4\n    x2 <= 2", "no dash of its own")]
    [InlineData("start: [1]\nminimize: x1\nsubject_to: [x1 >= 2,25]", "decimals are written with a point")]
    [InlineData("start: [1]\nminimize: x1\nsubject_to: [0,5*x1 >= 2]", "decimals are written with a point")]
    [InlineData("start: [1]\nminimize: max(x1, 1,5)", "decimals are written with a point")]
    [InlineData("start: [1]\nminimize: log(x1, 2)", "log takes one argument")]
    [InlineData("start: [1]\nminimize: x1\nconstraints: [x1 >= 2]", "write 'subject_to'")]
    [InlineData("minimise: x1\nstart: [1]", "did you mean 'minimize'")]
    [InlineData("maximize: x1\nminimize: x1\nstart: [1]", ":1: a problem has either")]
    [InlineData("start: [1]\nminimize: x1\nsubject_to: x1 > 0", "but found '>'; a constraint is written with <=")]
    [InlineData("start: [1]\nminimize: x1\nsubject_to: 0 <= x1 >= 2", "a <= b <= c")]
    [InlineData("start: {r: 1}\nminimize: x1", "no variable 'x1': start gives values for r")]
    [InlineData("start: {r: 1, r: 2}\nminimize: r", "'r' is repeated")]
    [InlineData("start: {sin: 1}\nminimize: 1", "is a function")]
    [InlineData("start: {r: 1,5}\nminimize: r", "'5' cannot name a variable")]
    [InlineData("start: {r: one}\nminimize: r", "r is 'one'")]
    [InlineData("start: [1]\nminimize: x1\nbounds: {x2: [0, 1]}", ":3: there is no variable 'x2'")]
    [InlineData("start: [1]\nminimize: x1\nbounds: {x1: [2, 1]}", "above its upper bound")]
    [InlineData("start: [1]\nminimize: x1\nbounds: {x1: [0, 1], X1: [0, 2]}", "given twice")]
    [InlineData("start: [1]\nminimize: x1\nbounds: {x1: 0}", "must be a pair")]
    [InlineData("start: [1]\nminimize: x1\nbounds: {x1: [.inf, null]}", "the lower bound of x1 is '.inf'")]
    [InlineData("start: [1, 1]\nminimize: x1\nbounds: [0, 1]", "must name its variables")]
    [InlineData("minimize: x1", "needs the key 'start'")]
    [InlineData("minimize: x1\nstart: []", ":2: start needs a number")]
    [InlineData("minimize: x1\nstart: [.nan]", "finite number")]
    public void ABadProblemIsRefusedWithItsPlace(string text, string message)
    {
        CliRun run = CliRun.Of("solve", _folder.Write("problem.yaml", text));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("subject_to:\n  - x1 + 2*x2\n    - x2 >= 2", "its dash as a minus sign")]
    [InlineData("subject_to:\n  -x1 + x2 = 2", "the dash is read as a minus sign")]
    [InlineData("subject_to: [x1 - 1,2*x2 - 1]", "decimals are written with a point")]
    [InlineData("subject_to: [x1 >= 1]", "no formula uses x2")]
    [InlineData("subject_to:\n  - 1 <= x1 -\n    x2\n    <= 2", "")]
    [InlineData("subject_to: [x1>=1,x2>=x1,2*x2>=1]", "")]
    public void WhatMayBeASlipIsSolvedAsWrittenWithAWarning(string constraints, string warning)
    {
        CliRun run = CliRun.Of("solve", _folder.Write("problem.yaml", $"minimize: x1^2\nstart: [1, 1]\n{constraints}"), "--json");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(warning.Length == 0 ? 0 : 1, run.Json.GetProperty("warnings").GetArrayLength());
        Assert.Contains(warning, run.Error);
    }

    [Fact]
    public void TooManyVariablesAreRefused()
    {
        string path = _folder.Write("problem.yaml", $"minimize: x1\nstart: [{string.Join(", ", new int[101])}]");

        Assert.Contains("limit of 100", CliRun.Of("solve", path).Error);
    }

    [Fact]
    public void PaperSaysWhichClaimsReproduceAndDrawsTheBaselines()
    {
        CliRun run = CliRun.Of("paper", "--json", "--report", _folder.PathOf("paper.html"));

        // One letter a claim, in the order printed.
        var letters = new Dictionary<string, string>
        {
            ["reproduced"] = "y",
            ["reproduced with our changes"] = "c",
            ["NOT reproduced"] = "n",
            ["cannot be tested"] = "?",
            [""] = "",
        };
        Dictionary<string, JsonElement[]> findings = run.Json.GetProperty("experiments").EnumerateArray()
            .ToDictionary(each => each.GetProperty("name").GetString(), each => each.GetProperty("findings").EnumerateArray().ToArray());
        string[] verdicts =
            [.. findings.Values.Select(each => string.Concat(each.Select(one => letters[one.GetProperty("verdict").GetString()])))];
        Assert.Equal(
            [
                "example-1 cnnyy", "nonconvex-qp ??n??y", "robustness yynny", "chattering yyc", "obstacles ccnnnc?n",
                "shidoku nc", "estimation ?cnnnc", "terminal-times cccn",
            ],
            findings.Keys.Zip(verdicts, (name, each) => $"{name} {each}"));
        Assert.Equal(
            "ycn?".Select(letter => string.Concat(verdicts).Count(each => each == letter)),
            run.Json.GetProperty("tally").EnumerateObject().Select(count => count.Value.GetInt32()));

        // Each plotted Shidoku run has its row, and the obstacle run is one in which the law acts.
        string[] Ours(string name) => [.. findings[name].Select(each => $"{each.GetProperty("subject")}: {each.GetProperty("ours")}")];
        Assert.Contains("Unweighted, every cell from 0.5: solved in 4.83 s", Ours("shidoku"));
        Assert.Contains(Ours("shidoku"), row => row.Contains("first of those starts: not solved"));
        Assert.Matches("disturbed.*a circle pushes for 0.5", Ours("obstacles")[0]);
        Assert.Equal(9, Ours("estimation").Count(row => row.Contains("our agents") && row.Contains("PI-CMO") && row.Contains("PDGD")));
        string page = File.ReadAllText(_folder.PathOf("paper.html"));
        Assert.All(["PDGD", "PI-CMO", "projected gradient flow", "potential field"], name => Assert.Contains(name, page));
    }

    [Fact]
    public void PaperRunsOneExperimentOrSuggestsItsName()
    {
        string output = CliRun.Of("paper", "Example-1").Output;
        Assert.StartsWith("Of 5 claims: 2 reproduced, 1 reproduced with our changes, 2 not reproduced, 0 cannot be tested.", output);
        Assert.Contains("NOT reproduced", output);
        CliRun run = CliRun.Of("paper", "sudoku");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("shidoku", run.Error);
    }
}
