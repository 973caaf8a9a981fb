using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SmcRobot.Desktop;
using Spectre.Console;

namespace SmcRobot.Cli;

/// <summary>
/// All that a command says and hears. Results go to standard output, as text or as one JSON object; everything else
/// goes to standard error. No text is ever read as markup or sent as a terminal escape.
/// </summary>
/// <param name="live">Standard error, where that is a terminal that can redraw a line; otherwise null.</param>
internal sealed partial class Terminal(TextReader input, TextWriter output, TextWriter error, IAnsiConsole? live = null)
    : IDisposable
{
    private readonly Interrupt _interrupt = new();
    private readonly List<string> _warnings = [];
    private JsonObject _json = [];
    private bool _showsProgress;
    private bool _hasJsonItems;

    public bool WantsJson { get; set; }

    /// <summary>Whether a person types the answers, rather than a script.</summary>
    public bool IsAttended { get; init; }

    public UserSetup User { get; init; } = UserSetup.OfEnvironment();

    /// <summary>Whether a progress bar can be seen.</summary>
    public bool IsLive => live is not null;

    /// <summary>Every warning so far, for the JSON and the report.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Whether a file of <see cref="Save"/> could not be written.</summary>
    public bool HasUnsavedFile { get; private set; }

    public static Terminal OfConsole()
    {
        Console.SetError(new ClosableWriter(Console.Error));
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        bool isLive = !Console.IsErrorRedirected && !Console.IsOutputRedirected && console.Profile.Capabilities.Ansi;
        return new Terminal(StandardInput.Open(), Console.Out, Console.Error, isLive ? console : null)
        {
            IsAttended = !Console.IsInputRedirected,
        };
    }

    /// <summary>A line of the result for people.</summary>
    public void Line(string text = "")
    {
        if (!WantsJson)
        {
            Write(output, text);
        }
    }

    /// <summary>Labels and their values, in two columns.</summary>
    public void Facts(params IEnumerable<(string Label, string Text)> facts) =>
        Columns([.. facts.Select(fact => new[] { fact.Label, fact.Text })]);

    public void Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows) =>
        Columns([[.. headers], .. rows.Select(row => row.ToArray())]);

    /// <summary>The result for programs. It is held until the command ends, so that a late error can join it.</summary>
    public void Json(object result) => _json = JsonOutput.ToObject(result);

    /// <summary>Adds these fields to the result for programs.</summary>
    public void AddJson(object fields)
    {
        foreach ((string key, JsonNode? value) in JsonOutput.ToObject(fields))
        {
            _json[key] = value?.DeepClone();
        }
    }

    /// <summary>Adds an item to the one list of the result that may be too long to hold. It is printed at once.</summary>
    public void AddJsonItem(string list, object item)
    {
        if (WantsJson)
        {
            string before = _hasJsonItems ? "," : $"{{\n  \"{list}\": [";
            _hasJsonItems = true;
            UnlessClosed(() => output.Write($"{before}\n    {JsonOutput.ToLine(item)}"));
        }
    }

    /// <summary>Tells the user what is happening, or what to do next.</summary>
    public void Note(string text) => Write(error, text);

    public void Warn(string text)
    {
        _warnings.Add(text);
        Write(error, $"warning: {text}", Color.Yellow);
    }

    public void Warn(IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            Warn(text);
        }
    }

    public void Fail(string text)
    {
        _json["error"] = text;
        Write(error, $"error: {text}", Color.Red);
    }

    /// <summary>Writes one of several files. A full disk or a closed pipe is reported, and does not cost the others.</summary>
    public void Save(Action write)
    {
        try
        {
            write();
        }
        catch (InputException failure)
        {
            HasUnsavedFile = true;
            Fail(failure.Message);
        }
    }

    /// <summary>The line that the user types, or null when there is no more input.</summary>
    public string? Ask(string prompt)
    {
        try
        {
            error.Write(Printable(prompt) + " ");
            error.Flush();
            return input.ReadLine()?.Trim();
        }
        catch (IOException)
        {
            // The terminal was closed.
            return null;
        }
    }

    /// <summary>As <see cref="Ask"/>, but a terminal does not show what is typed, and its spaces are kept.</summary>
    public string? AskUnseen(string prompt)
    {
        Note(prompt);
        return IsAttended ? StandardInput.ReadUnseenLine() : input.ReadLine();
    }

    /// <summary>Does long work under a progress bar, which the work may move by reporting the fraction done.</summary>
    public T Progress<T>(string activity, Func<Action<double>, T> work)
    {
        if (live is null || _showsProgress)
        {
            return work(_ => { });
        }

        _showsProgress = true;
        try
        {
            return live.Progress().AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
                .Start(context =>
                {
                    ProgressTask task = context.AddTask(Markup.Escape(Printable(activity)), maxValue: 1).IsIndeterminate();
                    return work(fraction => task.IsIndeterminate(false).Value = Math.Clamp(fraction, 0, 1));
                });
        }
        finally
        {
            _showsProgress = false;
        }
    }

    public void Progress(string activity, Action<Action<double>> work) => Progress(activity, bar =>
    {
        work(bar);
        return true;
    });

    /// <summary>From now on Ctrl+C and a closed terminal set the token, so that the command can stop the robot.</summary>
    public CancellationToken CatchInterrupt()
    {
        _interrupt.Catch();
        return _interrupt.Token;
    }

    /// <summary>Ends the command, and prints its JSON if that was asked for.</summary>
    public void Dispose()
    {
        _interrupt.Dispose();
        if (WantsJson)
        {
            string whole = JsonOutput.ToText(_json);
            UnlessClosed(() => output.WriteLine(_hasJsonItems ? $"\n  ]{(_json.Count > 0 ? "," : "")}{whole[1..]}" : whole));
        }
    }

    private void Columns(string[][] rows)
    {
        rows = Array.ConvertAll(rows, row => Array.ConvertAll(row, cell => Printable(cell.ReplaceLineEndings(" "))));
        int Width(int column) => rows.Max(row => row.ElementAtOrDefault(column)?.Length ?? 0);
        foreach (string[] row in rows)
        {
            Line(string.Join("  ", row.Select((cell, column) => cell.PadRight(Width(column)))).TrimEnd());
        }
    }

    private void Write(TextWriter writer, string text, Color? colour = null) => UnlessClosed(() => Print(writer, text, colour));

    private void UnlessClosed(Action print)
    {
        try
        {
            print();
        }
        catch (IOException) when (_interrupt.Token.IsCancellationRequested)
        {
            // The terminal was closed. Nobody can read this, but the command must go on to put back what it borrowed.
        }
    }

    private void Print(TextWriter writer, string text, Color? colour)
    {
        // While a bar is drawn, a line written past Spectre would be torn by it.
        if (live is not null && (_showsProgress || colour is not null))
        {
            live.Write(new Text(Printable(text) + "\n", new Style(colour)));
        }
        else
        {
            writer.WriteLine(Printable(text));
        }
    }

    private static string Printable(string text) =>
        Unprintable().Replace(text.Replace("\r\n", "\n"), match => $"\\u{(int)match.Value[0]:x4}");

    // Control characters, and those that reorder the text around them.
    [GeneratedRegex(@"[\p{Cc}\u202A-\u202E\u2066-\u2069-[\n\t]]")]
    private static partial Regex Unprintable();
}
