using System;

namespace SmcRobot.Core;

/// <summary>
/// Saves or restores what the stages remember, as one array of floats. A stage names each of its values once, as
/// <c>x = state.Keep(x)</c>. While saving, that stores the value and gives it back. While restoring, it gives the stored one.
/// </summary>
internal sealed class StateList
{
    private const int Second = 1000000;

    // It neither saves nor restores until it is first begun, and only counts the values.
    private float[] _values = new float[0];
    private bool _isSaving;
    private bool _isRestoring;
    private int _at;

    /// <summary>The number of values so far.</summary>
    internal int Length => _at;

    internal void Begin(float[] values, bool isRestoring)
    {
        _values = values;
        _isSaving = !isRestoring;
        _isRestoring = isRestoring;
        _at = 0;
    }

    internal float Keep(float value)
    {
        int at = _at++;
        if (_isSaving)
        {
            _values[at] = value;
            return value;
        }

        return _isRestoring ? _values[at] : value;
    }

    /// <summary>A float holds whole numbers exactly only up to 24 bits.</summary>
    internal int Keep(int value) => (int)Keep((float)value);

    internal bool Keep(bool value) => Keep(value ? 1f : 0f) != 0f;

    /// <summary>A float cannot hold an hour's microseconds exactly, so they take two places.</summary>
    internal long Keep(long microseconds)
    {
        long seconds = Keep((int)(microseconds / Second));
        return (seconds * Second) + Keep((int)(microseconds % Second));
    }

    internal void Keep(float[] values)
    {
        if (_isRestoring)
        {
            Array.Copy(_values, _at, values, 0, values.Length);
        }
        else if (_isSaving)
        {
            Array.Copy(values, 0, _values, _at, values.Length);
        }

        _at += values.Length;
    }
}
