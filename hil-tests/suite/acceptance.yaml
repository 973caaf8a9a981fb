# The built-in suite: `smc-robot test` runs it when it is given no file. docs/hil.md explains the keys.
# `disagreements: 0` and `same_core` say that the board computed the same bits as `sim`, in every period.
cases:
  # The laws. To save time on the cable, most runs cover only the 3 m in which the law acts.
  - name: the paper's corridor
    scenario: corridor
    set: {control.switching: &laws [saturation, sign, super-twisting], start.x: 1.5, goal.x: 4.5}
    expect: &arrives {outcome: reached, disagreements: 0, same_core: true, min_clearance_m: {min: 0.08}}
  - name: the corridor from off its axis
    scenario: corridor-offset
    set: {control.switching: [sign, super-twisting], start.x: 1.5, goal.x: 4.5}
    expect: *arrives
  - name: the small corridor
    scenario: corridor-small
    set: {control.switching: *laws}
    expect: {outcome: reached, disagreements: 0, min_clearance_m: {min: 0.04}}

  # The chattering bound, tau K + delta.
  - name: the default law keeps the chattering bound
    scenario: corridor-offset
    set: &middle {start.x: 1.5, goal.x: 4.5}
    expect: &keeps-the-bound {<<: *arrives, chatter_m: {max: chatter_bound_m}}
  - name: it keeps the bound along an obstacle that it only sees
    scenario: corridor-unseen
    robot: sensing
    set: *middle
    expect: *keeps-the-bound

  # The wheels' failsafes. Each time_s runs from the fault to its deadline.
  - name: the left wheel stalls
    scenario: corridor-small
    faults: [{at: 1, do: stall}]
    expect: {fault: left-wheel-not-counting, time_s: &half-a-second {min: 1, max: 1.5}}
  - name: the right encoder comes loose
    scenario: corridor-small
    faults: [{at: 1, do: unplug-right-encoder}]
    expect: {fault: right-wheel-not-counting, time_s: *half-a-second}
  - name: the left motor is wired backward
    scenario: corridor-small
    faults: [{at: 0, do: reverse-left-motor}]
    expect: {fault: left-wheel-reversed, time_s: {max: 0.5}}
  - name: the right encoder is wired backward
    scenario: corridor-small
    faults: [{at: 0, do: reverse-right-encoder}]
    expect: {fault: right-wheel-reversed, time_s: {max: 0.5}}
  - name: a count jumps
    scenario: corridor-small
    faults: [{at: 0.5, do: turn-left}]
    expect: {fault: count-jump, time_s: 0.5}
  - name: the wheels are overloaded
    scenario: corridor-small
    faults: [{at: 1, do: overload}]
    expect: {fault: wheel-too-slow, time_s: {min: 1, max: 2.5}}
  - name: the robot is far too heavy
    scenario: corridor-small
    faults: [{at: 0, do: weigh-down}]
    expect: {fault: wheel-lags, time_s: {max: 5}}

  # The gyro's and the lidar's. A robot with a gyro stands for its first second.
  - name: the gyro comes loose
    scenario: corridor-small
    robot: sensing
    faults: [{at: 1.5, do: unplug-gyro}]
    expect: {fault: gyro-missing, time_s: 1.5}
  - name: the gyro freezes
    scenario: corridor-small
    robot: sensing
    faults: [{at: 1.5, do: freeze-gyro}]
    expect: {fault: gyro-frozen, time_s: {min: 1.5, max: 2.6}}
  - name: the gyro is knocked
    scenario: corridor-small
    robot: sensing
    faults: [{at: 1.5, do: knock-gyro}]
    expect: {fault: gyro-clipped, time_s: {min: 1.5, max: 1.6}}
  - name: the gyro is upside down
    scenario: corridor-small
    robot: sensing
    set: {start.heading: 3}
    faults: [{at: 0, do: flip-gyro}]
    expect: {fault: gyro-reversed, time_s: {max: 2.5}}
  - name: the robot turns its wheels on a stand
    scenario: corridor-small
    robot: sensing
    set: {start.heading: 3}
    faults: [{at: 0, do: lift}]
    expect: {fault: gyro-not-turning, time_s: {max: 3.5}}
  - name: the robot is never put down
    scenario: corridor-small
    set: {gyro: mpu6050, control.period: 0.06}  # a long period saves time on the cable
    faults: [{at: 0, do: shake-gyro}]
    expect: {fault: gyro-not-still, time_s: {min: 9, max: 10.2}}
  - name: the lidar comes loose
    scenario: corridor-small
    robot: sensing
    faults: [{at: 1.5, do: unplug-lidar}]
    expect: {fault: lidar-silent, time_s: &lidars-deadline {min: 1.5, max: 1.9}}
  - name: the lidar stops turning
    scenario: corridor-small
    robot: sensing
    faults: [{at: 1.5, do: stall-lidar}]
    expect: {fault: lidar-stalled, time_s: *lidars-deadline}
  - name: the lidar is covered
    scenario: corridor-small
    robot: sensing
    faults: [{at: 1.5, do: cover-lidar}]
    expect: {fault: lidar-covered, time_s: *lidars-deadline}

  # The battery's and the link's. In lockstep no late PC can spoil them, and in real time they act on the board's own clock.
  - &flat-battery
    name: the battery runs flat
    scenario: corridor-small
    faults: [{at: 0.5, do: drain-battery}]
    expect: {fault: low-battery, time_s: {min: 0.75, max: 0.95}}
  - {<<: *flat-battery, name: the battery runs flat in real time, real_time: true}
  - &lost-link
    name: the link is lost
    scenario: corridor-small
    faults: [{at: 0.5, do: unplug-link}]
    expect: {fault: link-lost, time_s: {min: 0.7, max: 0.8}}
  - {<<: *lost-link, name: the link is lost in real time, real_time: true}
  - name: short dips stop nothing
    scenario: corridor-small
    set: {time_limit: 1.5}
    faults: [{at: 0.3, do: drain-battery}, {at: 0.5, do: mend-battery}, {at: 0.7, do: unplug-link}, {at: 0.9, do: mend-link}]
    expect: {outcome: timeout, time_s: {min: 1.5, max: 2.5}}  # the time limit ends it

  # The loop's timing. Any overrun fails a case in real time.
  - name: the loop keeps its period
    scenario: corridor-offset
    set: *middle
    real_time: true
    expect: {outcome: reached, disagreements: 0, loop_period_s: 0.02, mean_period_s: {min: 0.0198, max: 0.0202}}
  - name: the loop keeps its period with sensors
    scenario: corridor-unseen
    robot: sensing
    set: *middle
    real_time: true
    expect: {outcome: reached, disagreements: 0, loop_period_s: period_s}
