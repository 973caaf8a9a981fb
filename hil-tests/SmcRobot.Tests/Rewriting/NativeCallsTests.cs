namespace SmcRobot.Tests.Rewriting;

public class NativeCallsTests
{
    private static readonly RewrittenSpecimen Drivers = new(typeof(DriverCalls));

    [Fact]
    public void ACallGoesPastItsWrapperToTheSameResult()
    {
        Assert.Equal("count 40, level 1, 5 wrappers", DriverCalls.Period());
        Assert.Equal("count 40, level 1, 2 wrappers", Drivers.Run());
    }

    [Fact]
    public void ACallThatItDoesNotKnowIsLeftAloneWithAWarning() => Assert.Equal(
        [
            "DriverCalls.Period still calls GpioController.Read, which is slower, because its result is not cast to int at once.",
            "DriverCalls.Period still calls HighResTimer.GetCurrent, which is slower, because its library has no "
                + "`UInt64 NativeGetCurrent()`.",
        ],
        Drivers.Remarks.Warnings);
}

internal static class DriverCalls
{
    public static string Period()
    {
        var library = new Wrappers();
        var pins = new GpioController(library);
        var counter = new GpioPulseCounter(library);
        counter.Read();
        long count = counter.Read().Count;
        int level = (int)pins.Read(1);
        pins.Read(0);
        new HighResTimer(library).GetCurrent();
        return $"count {count}, level {level}, {library.Passed} wrappers";
    }
}

// The rest has the names and shapes of the real libraries, except that the timer's native has changed its type.
internal sealed class Wrappers
{
    public int Passed { get; set; }
}

internal readonly record struct GpioPulseCount(long Count);

internal readonly record struct PinValue(byte Level)
{
    public static explicit operator int(PinValue value) => value.Level;
}

internal sealed class GpioPulseCounter(Wrappers wrappers)
{
    private long _count;

    public GpioPulseCount Read()
    {
        wrappers.Passed++;
        return NativeRead(reset: false);
    }

    private GpioPulseCount NativeRead(bool reset) => new(_count = (reset ? 0 : _count) + 20);
}

internal sealed class GpioController(Wrappers wrappers)
{
    private readonly byte[] _levels = [0, 1];

    public PinValue Read(int pin)
    {
        wrappers.Passed++;
        return new(NativeRead(pin));
    }

    private byte NativeRead(int pin) => _levels[pin];
}

internal sealed class HighResTimer(Wrappers wrappers)
{
    public ulong GetCurrent() => NativeGetCurrent();

    private uint NativeGetCurrent() => (uint)++wrappers.Passed;
}
