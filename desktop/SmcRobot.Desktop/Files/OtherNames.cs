namespace SmcRobot.Desktop.Files;

/// <summary>What ROS, other robots and other solvers call our keys, and what to write instead. Spelling cannot tell this.</summary>
internal static class OtherNames
{
    private const string Diameters = "'left_wheel_diameter' and 'right_wheel_diameter'";
    private const string InProfile = "this belongs in the robot's profile, which --robot names";

    // The first that fits is taken, so a narrow meaning stands before a wide one.
    private static readonly Hint[] All =
    [
        // A robot's profile.
        new("left_wheel_diameter", "wheel_radius wheels_radius tire_radius tyre_radius r_wheel wheel_r",
            $"write {Diameters}, each twice the radius", Factor: 2),
        new("left_wheel_diameter", "left_wheel_radius", "write 'left_wheel_diameter', which is twice the radius", Factor: 2),
        new("right_wheel_diameter", "right_wheel_radius", "write 'right_wheel_diameter', which is twice the radius", Factor: 2),
        new("left_wheel_diameter", "wheel_diameter wheels_diameter wheel_diameters wheel_dia wheel_size tire_diameter tyre_diameter",
            $"write {Diameters}", Factor: 1),
        new("left_wheel_diameter", "wheel_circumference", $"write {Diameters}, each the circumference over pi", Factor: 1 / Math.PI),
        new("left_wheel_diameter", "left_wheel_radius_multiplier right_wheel_radius_multiplier wheel_separation_multiplier",
            $"write the true {Diameters} and 'track_width', which `smc-robot calibrate` measures"),
        new("track_width", "wheel_separation wheel_base wheel_track wheel_distance wheel_spacing wheels_distance base_width axle_track "
            + "axle_length axle_width track tread baseline lr_wheels_distance", "write 'track_width', the distance between the wheels"),
        new("counts_per_revolution", "ticks_per_rev ticks_per_revolution ticks_per_rotation counts_per_rev counts_per_rotation cpr ppr "
            + "pulses_per_rev pulses_per_revolution enc_counts_per_rev encoder_cpr encoder_ppr encoder_resolution encoder_ticks "
            + "encoder_counts ticks_per_meter ticks_meter gear_ratio gear_reduction",
            "write 'counts_per_revolution', the counts in one turn of the wheel itself, with the gears and each counted edge"),
        new("track_width", "robot_radius body_radius base_radius footprint footprint_radius",
            "write 'radius', that of a circle about the axle's centre which holds the whole body"),
        new("track_width", "robot_diameter body_diameter base_diameter", "write 'radius', half the body's diameter", Factor: 0.5),
        new("track_width", "diameter", $"write {Diameters} for the wheels; for the body, write half of it as 'radius'"),
        new("gyro", "imu use_imu has_imu imu_type imu_model gyroscope gyro_type gyro_model use_gyro mpu6050",
            "write 'gyro', as in `gyro: mpu6050`"),
        new("gyro_sda_pin", "sda sda_pin i2c_sda i2c_sda_pin imu_sda_pin", "write 'gyro_sda_pin'"),
        new("gyro_scl_pin", "scl scl_pin i2c_scl i2c_scl_pin imu_scl_pin", "write 'gyro_scl_pin'"),
        new("range_sensor", "lidar lidar_type lidar_model lidar_sensor use_lidar has_lidar laser laser_sensor laser_scanner scanner "
            + "rangefinder lds lds_model ld19 ld06", "write 'range_sensor', as in `range_sensor: ld19`"),
        new("range_sensor_rx_pin", "lidar_pin lidar_rx lidar_rx_pin", "write 'range_sensor_rx_pin'"),
        new("range_sensor_tx_pin", "lidar_tx lidar_tx_pin", "write 'range_sensor_tx_pin'"),
        new("lidar_angle", "lidar_yaw lidar_heading lidar_theta lidar_rotation laser_yaw", "write 'lidar_angle', in radians"),
        new("lidar_upside_down", "inverted lidar_inverted lidar_flipped lidar_reversed", "write 'lidar_upside_down'"),
        new("max_speed", "max_velocity max_vel max_vel_x max_linear_speed max_linear_velocity linear_x_max_velocity speed_limit speed",
            "write 'max_speed' for the fastest that it may drive; 'top_speed' is what its motors can do"),
        new("max_acceleration", "max_accel max_acc acc_lim_x accel acceleration max_linear_acceleration linear_x_max_acceleration "
            + "max_deceleration max_decel", "write 'max_acceleration', which limits both speeding up and braking"),
        new("top_speed", "max_rpm motor_rpm motor_max_rpm rpm", "write 'top_speed' in m/s: the rpm times pi times the diameter, over 60"),
        new("dead_band", "dead_zone min_duty min_pwm", "write 'dead_band', as a share of full duty"),
        new("motor_driver", "driver h_bridge motor_controller", "write 'motor_driver'"),
        new("pwm_frequency", "pwm_freq", "write 'pwm_frequency'"),
        new("battery_low", "low_battery battery_min min_voltage cutoff_voltage", "write 'battery_low', in volts"),
        new("look_ahead", "margin period gain switching boundary_layer goal", "this belongs in the scenario, and not in the profile"),

        // A scenario.
        new("waypoints", "period gain switching boundary_layer", "this belongs under 'control', as in `control: {period: 0.02}`"),
        new("waypoints", "tolerance goal_tolerance xy_goal_tolerance", "write it in the goal, as in `goal: {x: 2, y: 0, tolerance: 0.05}`"),
        new("waypoints", "robot profile radius robot_radius max_speed speed track_width range_sensor lidar gyro imu", InProfile),
        new("margin", "safety_margin clearance inflation_radius padding", "write 'margin', the gap to keep beyond the body"),
        new("time_limit", "timeout max_time duration time", "write 'time_limit'"),
        new("goal", "target destination goal_pose end", "write 'goal'"),
        new("goal", "initial_pose start_pose", "write 'start'"),
        new("heading", "theta yaw angle orientation", "write 'heading', in radians"),
        new("radius", "diameter", "write 'radius', which is half of it", Factor: 0.5),
        new("hidden", "r", "write 'radius'"),
        new("pause", "wait dwell", "write 'pause'"),
        new("boundary_layer", "dt tau time_step sample_time rate frequency", "write 'period', in seconds"),
        new("boundary_layer", "layer epsilon eps phi", "write 'boundary_layer'"),
        new("boundary_layer", "k", "write 'gain'"),
        new("boundary_layer", "law", "write 'switching'"),

        // A problem for the solver.
        new("subject_to", "constraints constraint st such_that where", "write 'subject_to'"),
        new("minimize", "objective cost function f min max minimum maximum", "write 'minimize' or 'maximize'"),
        new("subject_to", "x0 initial initial_guess guess variables", "write 'start', with a first value for each variable"),
    ];

    /// <summary>What to write in place of a word, or null when it is no other name for one of these keys.</summary>
    /// <param name="value">The number that was given with the word, if any.</param>
    public static string? Advice(string word, IReadOnlyCollection<string> known, double? value)
    {
        string[] words = Spelling.WordsWithoutUnit(word);
        string bare = string.Concat(words);
        if (Array.Find(All, hint => known.Contains(hint.Beside) && Names.Match(bare, hint.Words.Split(' ')) is not null) is not { } found)
        {
            return null;
        }

        // A number in another unit is not converted, so none is shown.
        bool hasUnit = words.Length < Spelling.WordsOf(word).Length;
        return !hasUnit && value * found.Factor is { } converted
            ? FormattableString.Invariant($"{found.Advice}: {converted:G6}")
            : found.Advice;
    }

    /// <param name="Beside">A key that must be allowed in the same place, which tells what kind of file this is.</param>
    /// <param name="Words">The other names, with spaces between them.</param>
    /// <param name="Factor">What turns their value into ours, where that is worth showing.</param>
    private sealed record Hint(string Beside, string Words, string Advice, double? Factor = null);
}
