# The reference robot. The build turns these lines into the defaults of the firmware and the simulator,
# so keep each as `key: value`. Your own profile needs only the keys that differ. Metres, seconds, volts.

radius: 0.1  # by design
track_width: 0.17  # by design
left_wheel_diameter: 0.07  # nominal
right_wheel_diameter: 0.07  # nominal
counts_per_revolution: 748  # data sheet: 11 pulses x 34.02, on two edges
calibrated: false

top_speed: 0.9  # assumed, from the data sheet's 210 rpm at 6 V
dead_band: 0.1  # assumed
motor_lag: 0.08  # assumed
delay: 0.02  # assumed

max_speed: 0.4
max_acceleration: 1.5
look_ahead: 0.06

battery_low: 6.6  # 3.3 V a cell
battery_divider: 5.545  # 100 k over 22 k

left_motor_pin_a: 25
left_motor_pin_b: 26
right_motor_pin_a: 32
right_motor_pin_b: 33
left_encoder_pin_a: 34
left_encoder_pin_b: 35
right_encoder_pin_a: 18
right_encoder_pin_b: 19
battery_pin: 36
button_pin: 4
led_pin: 13
heartbeat_pin: 27
link: adapter
link_tx_pin: 22
link_rx_pin: 23

left_motor_reversed: false
right_motor_reversed: false
left_encoder_reversed: false
right_encoder_reversed: false
button_active_high: false
led_active_low: false

motor_driver: two-pwm
pwm_frequency: 20000  # above hearing, and it leaves 11 bits of duty
left_motor_pin_pwm: 16  # these two are used only with pwm-two-dir
right_motor_pin_pwm: 17

gyro: none
gyro_sda_pin: 21
gyro_scl_pin: 14
gyro_scale: 1  # nominal; a chip may be 3% off
gyro_reversed: false
gyro_tilt_x: 0  # level; `smc-robot check` measures both
gyro_tilt_y: 0

range_sensor: none
range_sensor_rx_pin: 39
range_sensor_tx_pin: 5
lidar_x: 0
lidar_y: 0
lidar_angle: 0  # radians; `smc-robot check` can measure it
lidar_upside_down: false
