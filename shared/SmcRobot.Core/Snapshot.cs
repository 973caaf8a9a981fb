using System;

namespace SmcRobot.Core;

/// <summary>Something whose whole state can be saved.</summary>
internal interface IStateful
{
    /// <summary>Names every value that it remembers, always in the same order.</summary>
    void List(StateList state);
}

/// <summary>Copies a controller's state to or from an array of any length.</summary>
internal sealed class Snapshot
{
    private readonly IStateful _owner;
    private readonly StateList _state = new();
    private readonly float[] _initial;
    private readonly float[] _values;

    /// <param name="owner">A controller that is as it will be at the start of a run.</param>
    internal Snapshot(IStateful owner)
    {
        _owner = owner;
        owner.List(_state);
        Length = _state.Length;
        _values = new float[Length];
        _initial = new float[Length];
        Save(_initial);
    }

    internal int Length { get; }

    /// <summary>Fills as much of the array as the state takes. A shorter array gets the start of the state.</summary>
    internal void Save(float[] state)
    {
        _state.Begin(_values, isRestoring: false);
        _owner.List(_state);
        Array.Copy(_values, state, state.Length < Length ? state.Length : Length);
    }

    /// <summary>Whatever a shorter array leaves out goes back to how it was at the start of the run.</summary>
    internal void Restore(float[] state)
    {
        Array.Copy(_initial, _values, Length);
        Array.Copy(state, _values, state.Length < Length ? state.Length : Length);
        _state.Begin(_values, isRestoring: true);
        _owner.List(_state);
    }
}
