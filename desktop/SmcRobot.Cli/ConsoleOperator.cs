using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Cli;

/// <summary>The user at the keyboard. An answer that is not understood is asked for again, never guessed.</summary>
/// <param name="stop">Gives up waiting for an answer.</param>
internal class ConsoleOperator(Terminal terminal, CancellationToken stop = default) : IFloorOperator
{
    public void Tell(string text) => terminal.Note($"\n{text}");

    public virtual bool Agrees(string question) => Choose($"\n{question}", "yes", "no") == "yes";

    public virtual void LiftRobot() => Await("Put the robot on a stand with both wheels free, and switch its battery on.");

    public virtual WheelMotion? WatchWheels(Action runMotor)
    {
        string wheel;
        do
        {
            Await("One motor will run briefly. Watch which wheel turns, and which way its top moves.");
            runMotor();
            wheel = Choose("Which wheel turned, as if you rode the robot?", "left", "right", "none", "again");
        }
        while (wheel == "again");

        return Names.Match<Side>(wheel) is { } side
            ? new WheelMotion(side, Choose("Did its top move forward or backward?", "forward", "backward") == "forward")
            : null;
    }

    public virtual void TurnWheelByHand(Side wheel, int turns) =>
        Await($"Mark the {Names.Of(wheel)} wheel's tyre. Then turn it gently by hand, exactly {turns} turns.");

    public void StandClear() => Await("Take your hands off the wheels: they will run backward, then forward and fast.");

    public void MarkFloor() => Await($"""
        Lay a straight line down the middle of a clear, hard floor of 2.5 x 1.5 m.
        Put a start mark on it, and a far mark {1000 * Leg.Length} mm on.
        A tracked or skid-steered robot turns wide, and needs 2 m on each side of the line.
        """);

    public virtual void DriveLeg(Leg leg) => Await("""
        1. Unplug the link from the robot, and leave the robot on.
        2. Aim it from the start mark along the line, and press its button.
        3. When it has stopped, mark the floor under the centre of its axle.
        4. Bring it back, and plug the link in.
        """);

    public virtual void DriveLegs(IReadOnlyList<Leg> legs) => Await($"""
        Unplug the link from the robot. Each press of its button now drives the next of these:
        {string.Join('\n', legs.Select(leg => $"  Leg {leg.Number}: {leg.Name}"))}
        For each one:
        1. Aim the robot from the start mark along the line, and press its button.
        2. When it has stopped, mark the floor under the centre of its axle, and write the leg's number there.
        A leg that you stop, or that ends in a fault, is driven again. After a fault, the first press only clears it.
        If a leg keeps failing, plug in and go on here to learn why.
        After the last leg, do not press again: the button would drive its own mission. Plug the link in.
        """);

    public virtual void Aim(Leg leg) => Await("""
        Aim the robot from the start mark along the line. It sets off at once, and Ctrl+C stops it.
        If it has a cable, follow it and keep the cable slack: a pull spoils the leg.
        """);

    public virtual void MarkEnd(Leg leg) => Tell("Mark the floor under the centre of the axle.");

    public virtual TapeReading Measure(Leg leg)
    {
        double distance = Ask(
            $"How far is leg {leg.Number}'s mark from the {(leg.Returns ? "far" : "start")} mark, in mm?",
            TypedLength.Distance,
            "Type whole millimetres, such as 1985, or give a unit: mm, cm, m or in.");
        double offset = Ask(
            "And from the line, to which side as seen from the start? (such as 120 left)",
            TypedLength.Offset,
            "Type a length and then left or right, or 0 for a mark on the line.");
        return new TapeReading(distance, offset);
    }

    protected void Note(string text) => terminal.Note(text);

    private void Await(string task) => Read($"\n{task}\nThen press Enter.");

    private string Choose(string question, params string[] choices)
    {
        while (true)
        {
            string answer = Read($"{question} [{string.Join('/', choices)}]");
            if (choices.Where(choice => choice.StartsWith(answer, StringComparison.OrdinalIgnoreCase)).ToArray() is [string only])
            {
                return only;
            }

            terminal.Note($"Type {string.Join(", ", choices[..^1])} or {choices[^1]}.");
        }
    }

    private double Ask(string question, Func<string, double?> parse, string hint)
    {
        while (true)
        {
            if (parse(Read(question)) is { } answer)
            {
                return answer;
            }

            terminal.Note(hint);
        }
    }

    private string Read(string prompt)
    {
        // A read of the keyboard cannot be cancelled, so it gets a thread that can be left behind.
        Task<string?> typed = Task.Run(() => terminal.Ask(prompt), stop);
        Task.WaitAny(typed, Task.Delay(Timeout.Infinite, stop));
        if (!stop.IsCancellationRequested && typed.Result is { } answer)
        {
            return answer;
        }

        terminal.Note("");
        throw new OperationCanceledException(stop.IsCancellationRequested
            ? "Stopped by Ctrl+C or a closed terminal."
            : "The input ended, and this command needs someone to answer its questions.");
    }
}
