# A course and how to drive it. Only `goal` is required. Metres, seconds, radians.
# Try it:  smc-robot sim scenario.yaml --robot robot.yaml --report run.html

name: my-course

# Where the axle's centre starts. The heading is anticlockwise from the x axis.
start: {x: 0, y: 0, heading: 0}

# The robot stops with the axle's centre within the tolerance of the goal. Add `heading` for it to end facing one way.
goal: {x: 3, y: 0, tolerance: 0.05}

# The room to keep between the body and every obstacle.
margin: 0.1

# Discs, at their own size: the robot's radius and the margin are added for you.
# With `hidden: true` a disc or a wall is in the simulated world, but the robot is not told of it.
obstacles:
  - {x: 1, y: 0.1, radius: 0.2}

# Straight walls of no thickness.
walls:
  - {from: [2, -1], to: [2, 0.1]}

# A floor plan in ROS's map_server format. A robot with a lidar corrects its position against it.
# map: flat.yaml
# localize: true  # without a map, to correct it against the discs and walls above

# Places to visit in order on the way, each as [x, y] or as {x: 1, y: 1, tolerance: 0.05, pause: 2}.
waypoints: []

# How many times to drive the waypoints and the goal.
laps: 1

# planned: the PC plans a way through. direct: the law alone, which can be blocked in a pocket.
# explore: the board finds its own way, by following the boundaries that block it.
route: planned

# The robot gives up after this many seconds.
time_limit: 120

control:
  switching: saturation  # or sign, super-twisting
  period: 0.02           # tau, the loop's period
  # gain: 0.4            # K, the fastest approach to a boundary; by default the speed limit
  # boundary_layer: 0.1  # eps; by default derived from the period and the robot's delay and lag
