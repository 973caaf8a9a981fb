using System;

namespace SmcRobot.Core.Link;

/// <summary>What a host can ask. docs/link.md gives each payload. Like all numbers in this file, these never change.</summary>
public enum Request
{
    /// <summary>Stands for none.</summary>
    None = 0,

    /// <summary>Opens a session.</summary>
    Hello = 1,

    /// <summary>Stops the motors.</summary>
    Stop = 2,

    /// <summary>Asks what the board is doing.</summary>
    Status = 3,

    /// <summary>From the host that started a real run: it keeps the run going, and asks how far is left.</summary>
    KeepAlive = 4,

    /// <summary>Clears the latched fault.</summary>
    ClearFault = 5,

    /// <summary>Sends one piece of something long.</summary>
    Upload = 6,

    /// <summary>Fetches one piece of a <see cref="StoredItem"/>.</summary>
    Download = 7,

    /// <summary>Takes the upload as the robot's settings.</summary>
    SaveSettings = 8,

    /// <summary>Takes the upload as the mission that the button drives.</summary>
    SaveMission = 9,

    /// <summary>Starts a run.</summary>
    Start = 10,

    /// <summary>One period's sensor readings, when the PC is the plant.</summary>
    Sense = 11,

    /// <summary>Drives the motors at given duties, outside a run.</summary>
    TestMotors = 12,

    /// <summary>Takes the upload as the legs that the button drives before its own mission.</summary>
    SaveLegs = 13,

    /// <summary>Asks what the gyro reads, outside a run.</summary>
    ReadGyro = 14,

    /// <summary>Asks for reports, keeps the host's run going, and may hold a driver's command. It has no reply.</summary>
    Follow = 15,
}

/// <summary>Why the board did nothing about a request.</summary>
public enum Refusal
{
    /// <summary>Stands for none.</summary>
    None = 0,

    /// <summary>No hello since the board started, so the host may be talking to a board that has reset.</summary>
    NoSession = 1,

    /// <summary>The board does not know the request.</summary>
    Unknown = 2,

    /// <summary>The request's payload is not acceptable.</summary>
    Invalid = 3,

    /// <summary>The board is doing something else.</summary>
    Busy = 4,

    /// <summary>A fault is latched, and must be cleared first.</summary>
    Faulted = 5,

    /// <summary>The run or motor test that the request belongs to has ended.</summary>
    Ended = 6,

    /// <summary>The firmware met an exception, such as a full flash or heap.</summary>
    Failed = 7,

    /// <summary>The request came over Wi-Fi, which is too slow for it to be safe.</summary>
    NeedsCable = 8,
}

/// <summary>What the board is doing. The order counts: at rest, then with the motors on, then with the PC as the plant.</summary>
public enum Activity
{
    /// <summary>At rest.</summary>
    Idle = 0,

    /// <summary>Writing the last run's record to flash.</summary>
    Saving = 1,

    /// <summary>Waiting to set off.</summary>
    Countdown = 2,

    /// <summary>Running a mission on the floor.</summary>
    Driving = 3,

    /// <summary>Driving the motors as the host asks.</summary>
    MotorTest = 4,

    /// <summary>Running a period each time that the PC sends readings.</summary>
    Lockstep = 5,

    /// <summary>Running on its own clock, on the PC's readings.</summary>
    RealTime = 6,
}

/// <summary>What <see cref="Request.Download"/> can fetch.</summary>
public enum StoredItem
{
    /// <summary>The robot's settings.</summary>
    Settings = 0,

    /// <summary>The last run's record.</summary>
    Record = 1,

    /// <summary>The one that the button drives.</summary>
    Mission = 2,

    /// <summary>The legs of a calibration, and which of them have been driven.</summary>
    Legs = 3,

    /// <summary>Up to 2 kB of the lidar's stream, unchanged: what came next after the board last read its port.</summary>
    LidarBytes = 4,

    /// <summary>The text of the exception that the firmware last met; empty if it has met none.</summary>
    Exception = 5,

    /// <summary>The record of the first leg. Those of the seven others follow it.</summary>
    FirstLegRecord = 8,
}

/// <summary>What the board tells a host with its status.</summary>
[Flags]
public enum Notices
{
    /// <summary>Stands for none.</summary>
    None = 0,

    /// <summary>The robot drives slowly until it has been calibrated.</summary>
    Uncalibrated = 1,

    /// <summary>The board could not keep the period of this run, or of the last, and fell back to a longer one.</summary>
    Slowed = 2,

    /// <summary>Saved settings name other pins than those in use.</summary>
    NeedsReset = 4,

    /// <summary>The last run's record could not be saved, so the stored one is older.</summary>
    RecordLost = 8,

    /// <summary>The stored settings cannot be read. No motor runs until others are saved.</summary>
    SettingsLost = 16,

    /// <summary>A driver threw an exception as the board started. No motor runs until a reset goes well.</summary>
    BootFailed = 32,
}
