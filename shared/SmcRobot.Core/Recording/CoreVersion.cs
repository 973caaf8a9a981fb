using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;

namespace SmcRobot.Core.Recording;

/// <summary>Tells one version of the control core from another by what it computes.</summary>
public static class CoreVersion
{
    private const int Periods = 12;

    // The probe sees only part of the core, so each release that changes the step also starts from a number of its own.
    private const uint Release = 3;

    private static int s_fingerprint;

    /// <summary>The CRC of the state after a few fixed periods beside an obstacle. The first call is slow.</summary>
    public static int Fingerprint()
    {
        if (s_fingerprint == 0)
        {
            s_fingerprint = Probe();
        }

        return s_fingerprint;
    }

    private static int Probe()
    {
        // Fixed values, since another reference robot is not another core.
        var settings = new Settings();
        settings[SettingTable.Radius] = 0.1f;
        settings[SettingTable.TrackWidth] = 0.17f;
        settings[SettingTable.LeftWheelDiameter] = settings[SettingTable.RightWheelDiameter] = 0.07f;
        settings[SettingTable.CountsPerRevolution] = 750f;
        settings[SettingTable.TopSpeed] = settings[SettingTable.MaxAcceleration] = 1f;
        settings[SettingTable.DeadBand] = settings[SettingTable.MotorLag] = 0.1f;
        settings[SettingTable.Delay] = 0.02f;
        settings[SettingTable.MaxSpeed] = 0.4f;
        settings[SettingTable.LookAhead] = 0.06f;

        float[] disc = { 0.4f, 0.1f, 0.1f };
        var controller = new Controller(settings, new Mission { GoalX = 2f, Discs = disc });
        controller.Start(0, 0);
        for (int period = 0; period < Periods; period++)
        {
            controller.Step(period * period, period * period / 2, 20000);
        }

        var state = new float[controller.FullStateLength];
        controller.SaveState(state);
        uint crc = Release;
        foreach (float value in state)
        {
            crc = Crc32.Compute(BitConverter.GetBytes(value), 0, 4, crc);
        }

        return (int)crc;
    }
}
