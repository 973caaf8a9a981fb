# Waveshare's General Driver for Robots: an ESP32 and a TB6612FNG on one board. It has not been tried on one.
# Flash it with `smc-robot flash --robot` and this profile. The reference robot's pins would run a motor here.
# "Waveshare" marks a value from ugv_config.h or movtion_module.h in github.com/waveshareteam/ugv_base_general.

motor_driver: pwm-two-dir
left_motor_pin_a: 21  # Waveshare: AIN1
left_motor_pin_b: 17  # Waveshare: AIN2
left_motor_pin_pwm: 25  # Waveshare: PWMA
right_motor_pin_a: 22  # Waveshare: BIN1
right_motor_pin_b: 23  # Waveshare: BIN2
right_motor_pin_pwm: 26  # Waveshare: PWMB
left_motor_reversed: true  # Waveshare: the Rover drives forward with AIN2 and BIN2 high
right_motor_reversed: true
left_encoder_pin_a: 35  # Waveshare
left_encoder_pin_b: 34  # Waveshare
right_encoder_pin_a: 27  # Waveshare
right_encoder_pin_b: 16  # Waveshare

link_rx_pin: 4  # assumed: IO4 and IO5 reach a header at 3.3 V. Check that before you wire the adapter.
link_tx_pin: 5
gyro_sda_pin: 32  # Waveshare: the board's I2C bus, for an MPU-6050 that you add
gyro_scl_pin: 33

heartbeat_pin: none  # the driver's enable is not on a pin, so nothing stops the motors if the firmware hangs
battery_pin: none  # there is no divider, so use a protected pack
button_pin: none  # start runs from the PC
led_pin: none

radius: 0.17  # assumed
track_width: 0.172  # Waveshare, for the UGV Rover. It skids as it turns, so calibrate it.
left_wheel_diameter: 0.08  # Waveshare
right_wheel_diameter: 0.08  # Waveshare
counts_per_revolution: 1650  # Waveshare, on two edges
top_speed: 1  # assumed
dead_band: 0.1  # assumed
motor_lag: 0.08  # assumed
