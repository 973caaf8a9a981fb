using SmcRobot.Core.Configuration;
using SmcRobot.Core.Switching;

namespace SmcRobot.Core.SafetyFilter;

/// <summary>
/// The right side of each row: the least rate of h that the switching law allows. Saturation is used just as the paper gives it.
/// Sign and super-twisting have no layer to absorb the wheels' delay, so they get h as it will be when the wheels answer.
/// </summary>
internal sealed class Switch
{
    private const int None = Rows.None;

    // Those two laws may ask what saturation would if h were greater or less by this share of the margin, or of the layer.
    private const float Leeway = 0.25f;

    private readonly Gains _gains;
    private readonly SwitchingLaw _law;
    private readonly Rows _rows;
    private readonly float[] _integralOfRow;
    private readonly float _leeway;

    // How far the steered point will still move before a new command acts, in metres.
    private float _comingForward;
    private float _comingLeftward;

    // Super-twisting's integral may only push outward, and is reset when its row goes inactive. So two rows at most have one.
    private int _firstName = None;
    private int _secondName = None;
    private float _firstIntegral;
    private float _secondIntegral;

    internal Switch(Gains gains, float margin, Rows rows)
    {
        _gains = gains;
        _law = gains.CreateLaw();
        _rows = rows;
        _integralOfRow = new float[rows.Bound.Length];
        _leeway = Leeway * Scalar.Smaller(margin, gains.BoundaryLayer);
    }

    /// <summary>Notes how the robot is moving already, in m/s, and in rad/s that swing the steered point to the left.</summary>
    internal void Expect(float speed, float swingRate)
    {
        _comingForward = _gains.ReactionTime * speed;
        _comingLeftward = _gains.ReactionTime * swingRate * _gains.LookAhead;
    }

    /// <summary>For the row that is about to be added, in m/s.</summary>
    internal float Rate(int name, float normalForward, float normalLeftward, float h)
    {
        float integral = 0f;
        if (_gains.Switching == SwitchingKind.Saturation)
        {
            return _law.Rate(h, ref integral);
        }

        integral = IntegralOf(name);
        float rate = _law.Rate(h + (normalForward * _comingForward) + (normalLeftward * _comingLeftward), ref integral);
        _integralOfRow[_rows.Count] = Scalar.Larger(integral, 0f);

        // Close to a boundary both laws ask for more than a fast robot can take back, and in a narrow passage for more than the
        // other side allows.
        return Scalar.Clamp(rate, -(h + _leeway) / _gains.ApproachTime, -(h - _leeway) / _gains.ApproachTime);
    }

    internal void KeepIntegrals(SlidingModeLaw law)
    {
        _firstName = law.First == None ? None : _rows.Names[law.First];
        _firstIntegral = law.First == None ? 0f : _integralOfRow[law.First];
        _secondName = law.Second == None ? None : _rows.Names[law.Second];
        _secondIntegral = law.Second == None ? 0f : _integralOfRow[law.Second];
    }

    internal void List(StateList state)
    {
        _firstName = state.Keep(_firstName);
        _secondName = state.Keep(_secondName);
        _firstIntegral = state.Keep(_firstIntegral);
        _secondIntegral = state.Keep(_secondIntegral);
    }

    private float IntegralOf(int name)
    {
        if (name == _firstName)
        {
            return _firstIntegral;
        }

        return name == _secondName ? _secondIntegral : 0f;
    }
}
