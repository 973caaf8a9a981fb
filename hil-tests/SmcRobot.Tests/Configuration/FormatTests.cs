using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;

namespace SmcRobot.Tests.Configuration;

/// <summary>The samples were packed from docs/link.md, not by this code. Every release must read them.</summary>
public class FormatTests
{
    public const string SettingsSample = "0123"
        + "ae47e13dec51383e7368913dbc74933d0000b4440000803f0000a03f9a99193e8fc2753d0ad7233c0000003f00000040"
        + "295c8f3d66661e4100003041000080400000504100006041000080410000884100009041000098410000a84100000c42"
        + "0000b0410000b8410000c8410000d0410000d8410000803f00000000000000000000803f0000803f00000000";

    public const string MissionSample = "010102"
        + "0ad7233d9a99993e0000803e0000803f000000409a99193fcdcc4c3f00004040000080408fc2753d295c8f3d0000b4420000003f"
        + "03000000a0400000c040cdcc4c3e"
        + "04000000e040000000410000104100002041"
        + "04000000c03f000020403333b33ecdcccc3d";

    public static readonly string MissionTwoSample = "0200" + MissionSample[4..] + "01cdcc4cbf9a99193f010000002040";

    [Fact]
    public void VersionOneSettingsKeepTheirMeaning()
    {
        const string Expected = """
            radius=0.11 track_width=0.18 left_wheel_diameter=0.071 right_wheel_diameter=0.072
            counts_per_revolution=1440 calibrated=1 top_speed=1.25 dead_band=0.15 motor_lag=0.06 delay=0.01
            max_speed=0.5 max_acceleration=2 look_ahead=0.07 battery_low=9.9 battery_divider=11 left_motor_pin_a=4
            left_motor_pin_b=13 right_motor_pin_a=14 right_motor_pin_b=16 left_encoder_pin_a=17
            left_encoder_pin_b=18 right_encoder_pin_a=19 right_encoder_pin_b=21 battery_pin=35 button_pin=22
            led_pin=23 heartbeat_pin=25 link_tx_pin=26 link_rx_pin=27 left_motor_reversed=1 right_motor_reversed=0
            left_encoder_reversed=0 right_encoder_reversed=1 button_active_high=1 led_active_low=0
            """;

        Settings settings = SettingsFormat.Read(ReaderOf(SettingsSample));

        Assert.Equal(
            Expected.Split(),
            SettingTable.All.Take(35).Select(setting => FormattableString.Invariant($"{setting.Key}={settings[setting]}")));
    }

    [Fact]
    public void VersionOneMissionKeepsItsMeaning()
    {
        Mission mission = MissionFormat.Read(ReaderOf(MissionSample));

        Assert.True(mission is { FollowsRoute: true, StartX: 1, StartY: 2, StartCos: 0.6f, StartSin: 0.8f, GoalX: 3, GoalY: 4 });
        Assert.True(mission is { Tolerance: 0.06f, Margin: 0.07f, TimeLimit: 90, RouteWidth: 0.5f });
        Assert.True(mission is { Discs: [5, 6, 0.2f], Walls: [7, 8, 9, 10], Route: [1.5f, 2.5f, 0.35f, 0.1f] });
        Assert.True(mission.Control is { Switching: SwitchingKind.SuperTwisting, Period: 0.04f, Gain: 0.3f, BoundaryLayer: 0.25f });
        Assert.Equal(MissionSample, Convert.ToHexStringLower(MissionFormat.Write(mission)));
    }

    [Fact]
    public void VersionTwoMissionKeepsItsMeaning()
    {
        Mission mission = MissionFormat.Read(ReaderOf(MissionTwoSample));

        Assert.True(mission is { FollowsRoute: false, Explores: true, GoalCos: -0.8f, GoalSin: 0.6f, Pauses: [2.5f], GoalX: 3 });
        Assert.Equal(MissionTwoSample, Convert.ToHexStringLower(MissionFormat.Write(mission)));
    }

    [Fact]
    public void EachNewValueAloneNeedsVersionTwo()
    {
        Mission[] missions = [new(), new() { Explores = true }, new() { GoalSin = 1 }, new() { Route = [1, 0, 1, 1], Pauses = [1] }];

        Assert.Equal([1, 2, 2, 2], missions.Select(mission => (int)MissionFormat.Write(mission)[0]));
    }

    [Fact]
    public void SettingNewerThanTheBytesKeepsItsDefault()
    {
        Settings settings = SettingsFormat.Read(ReaderOf("0101" + SettingsSample[4..12]));

        Assert.Equal((0.11f, SettingTable.TrackWidth.Default), (settings[SettingTable.Radius], settings[SettingTable.TrackWidth]));
    }

    [Fact]
    public void NewerOrCutShortIsRefused()
    {
        static IEnumerable<ByteReader> Spoilt(string sample, string newer) => Enumerable.Range(0, sample.Length / 2)
            .Select(length => sample[..(2 * length)]).Append(newer + sample[2..]).Select(ReaderOf);

        Assert.All(Spoilt(SettingsSample, "02"), reader => Assert.Null(SettingsFormat.Read(reader)));
        Assert.All(Spoilt(MissionSample, "04"), reader => Assert.Null(MissionFormat.Read(reader)));
        Assert.All(Spoilt(MissionTwoSample, "04"), reader => Assert.Null(MissionFormat.Read(reader)));
    }

    private static ByteReader ReaderOf(string hex) => new(Convert.FromHexString(hex), 0, hex.Length / 2);
}
