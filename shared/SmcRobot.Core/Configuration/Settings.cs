namespace SmcRobot.Core.Configuration;

/// <summary>What a robot believes about itself: a value for each setting, at first the reference robot's.</summary>
public sealed class Settings
{
    private readonly float[] _values = new float[SettingTable.All.Length];

    /// <summary>Starts with the reference robot's values.</summary>
    public Settings()
    {
        foreach (Setting setting in SettingTable.All)
        {
            _values[setting.Id] = setting.Default;
        }
    }

    /// <summary>The value of one of the settings in <see cref="SettingTable"/>.</summary>
    public float this[Setting setting]
    {
        get => _values[setting.Id];
        set => _values[setting.Id] = value;
    }

    /// <summary>Whether a flag is on, or a choice is other than its first.</summary>
    public bool IsSet(Setting flag) => this[flag] != 0f;

    /// <summary>False for a pin that is "none", and for a pin of a part that this robot does not have.</summary>
    public bool Uses(Setting pin) => this[pin] != Setting.NoPin && (pin.Part == null || this[pin.Part] == pin.PartKind);

    /// <summary>The same values, to be changed without affecting these.</summary>
    public Settings Copy()
    {
        var copy = new Settings();
        _values.CopyTo(copy._values, 0);
        return copy;
    }

    /// <summary>Why a robot cannot run with these values, or null when it can.</summary>
    public string? Problem()
    {
        var pinUsers = new Setting?[40];
        foreach (Setting setting in SettingTable.All)
        {
            string? problem = setting.Problem(this[setting]);
            if (problem != null)
            {
                return problem;
            }

            if (setting.IsPin && Uses(setting))
            {
                int pin = (int)this[setting];
                if (pinUsers[pin] is Setting other)
                {
                    return other.Key + " and " + setting.Key + " are both GPIO " + Limits.Text(pin);
                }

                pinUsers[pin] = setting;
            }
        }

        return !LidarIsOnTheBody() ? "lidar_x and lidar_y put the lidar outside the robot's radius"
            : !GyroTiltIsPossible() ? "the squares of gyro_tilt_x and gyro_tilt_y add up to more than 1"
            : null;
    }

    // The allowance is for two sines that were each rounded.
    private bool GyroTiltIsPossible() => Scalar.Length(this[SettingTable.GyroTiltX], this[SettingTable.GyroTiltY]) < 1.01f;

    private bool LidarIsOnTheBody()
    {
        float x = this[SettingTable.LidarX];
        float y = this[SettingTable.LidarY];
        float radius = this[SettingTable.Radius];
        return !IsSet(SettingTable.RangeSensor) || (x * x) + (y * y) < radius * radius;
    }
}
