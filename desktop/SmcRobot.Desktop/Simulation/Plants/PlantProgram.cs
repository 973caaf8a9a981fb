using System.Diagnostics;
using System.Text;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Simulation.Plants;

/// <summary>The running program of an outside plant, which answers a line with a line. Nothing that it does can hang us.</summary>
internal sealed class PlantProgram : IDisposable
{
    private const int LongestAnswerBytes = 1 << 20;
    private const int KeptErrorCharacters = 2000;

    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan TimeForLastWords = TimeSpan.FromSeconds(0.2);

    private readonly PlantCommand _command;
    private readonly ProcessTree _tree;
    private readonly Process _process;
    private readonly Task _listening;
    private readonly byte[] _answer = new byte[LongestAnswerBytes];
    private volatile string _errors = "";
    private int _linesSent;
    private bool _hasFailed;

    public PlantProgram(PlantCommand command)
    {
        foreach (string word in command.Words)
        {
            // Any word may name the program's script or its model.
            CommandFiles.WillRead(word[(word.IndexOf('=') + 1)..]);
        }

        _command = command;
        _tree = new ProcessTree(command.Words);
        _process = _tree.Root;
        _listening = Task.Run(KeepErrorsAsync);
    }

    /// <exception cref="PlantException">The program hung, exited, or did not answer with one line.</exception>
    /// <exception cref="OperationCanceledException">The user has stopped the run.</exception>
    public string Ask(string line)
    {
        _linesSent++;
        try
        {
            return ExchangeAsync(line).WaitAsync(_command.Timeout, _command.Stop).GetAwaiter().GetResult();
        }
        catch (InvalidDataException error)
        {
            throw Failure(error.Message);
        }
        catch (TimeoutException) when (!_process.HasExited)
        {
            throw Failure(
                $"gave no answer in {_command.Timeout.TotalSeconds} s. It must end each answer with a newline, and flush it. " +
                "If it is only slow, raise --plant-timeout");
        }
        catch (Exception error) when (error is IOException or TimeoutException or OperationCanceledException)
        {
            // Ctrl+C may reach the program too, and end it before we hear of the key.
            bool hasExited = !_command.Stop.IsCancellationRequested && _process.WaitForExit(TimeToExit);
            throw _command.Stop.IsCancellationRequested
                ? new OperationCanceledException("stopped while waiting for the plant")
                : Failure(hasExited ? $"exited with code {_process.ExitCode}" : "closed its standard input or output");
        }
    }

    /// <summary>The error to throw, with the line that it came at and the program's own last words.</summary>
    /// <param name="problem">What the plant did: "exited with code 1".</param>
    public PlantException Failure(string problem)
    {
        _hasFailed = true;
        _listening.Wait(_process.HasExited ? TimeToExit : TimeForLastWords);
        string errors = _errors.Trim();
        string lastWords = errors.Length == 0 ? "" : $"\nIts standard error ends:\n{errors}";
        return new PlantException($"at line {_linesSent}, the plant {problem}\nIts command: {_command}{lastWords}");
    }

    public void Dispose()
    {
        try
        {
            // A sound program gets the end of its input, and a moment to save its own files.
            if (!_hasFailed && !_command.Stop.IsCancellationRequested)
            {
                _process.StandardInput.BaseStream.Close();
                _process.WaitForExit(TimeToExit);
            }
        }
        finally
        {
            _tree.Dispose();
        }
    }

    private async Task<string> ExchangeAsync(string line)
    {
        Stream input = _process.StandardInput.BaseStream;
        await input.WriteAsync(Encoding.UTF8.GetBytes(line + "\n")).ConfigureAwait(false);
        await input.FlushAsync().ConfigureAwait(false);

        int length = 0;
        while (length < _answer.Length)
        {
            int read = await _process.StandardOutput.BaseStream.ReadAsync(_answer.AsMemory(length)).ConfigureAwait(false);
            if (read == 0)
            {
                throw new EndOfStreamException();
            }

            length += read;
            if (_answer.AsSpan(length - read, read).Contains((byte)'\n') && WholeLines(length) is { } answer)
            {
                return answer;
            }
        }

        throw new InvalidDataException($"wrote {LongestAnswerBytes >> 20} MB without ending an answer");
    }

    // Blank lines are passed over, and so is the byte-order mark that some Windows programs begin with.
    private string? WholeLines(int length)
    {
        string text = Encoding.UTF8.GetString(_answer, 0, length).TrimStart('\uFEFF').TrimStart();
        return text.Contains('\n') ? text.TrimEnd() : null;
    }

    // Read all the time, since a program that fills this pipe would stop.
    private async Task KeepErrorsAsync()
    {
        StreamReader errors = _process.StandardError;
        char[] piece = new char[KeptErrorCharacters];
        int read = await errors.ReadAsync(piece).ConfigureAwait(false);
        while (read > 0)
        {
            string all = _errors + new string(piece, 0, read);
            _errors = all[Math.Max(0, all.Length - KeptErrorCharacters)..];
            read = await errors.ReadAsync(piece).ConfigureAwait(false);
        }
    }
}
