# Every key of release 1.2. Later releases must read this file as it is.
name: Café € course
start: {x: 0.25, y: -0.5, heading: 0.75}
true_start: {x: 0.3, y: -0.4, heading: 0.7}
goal:
  x: 3.5
  y: 0.125
  tolerance: 0.04
  heading: -1.5
margin: 0.08
obstacles:
  - {x: 1.5, y: 0.1, radius: 0.2, hidden: true, path: [[1.5, 1], {x: 2.5, y: 1.25}], speed: 0.3}
walls:
  - {from: [2.5, -1], to: {x: 2.5, y: -0.25}, hidden: true}
waypoints:
  - [0.75, 0.5]
  - {x: 2, y: 0.75, tolerance: 0.02, pause: 1.5}
map: scenario-1.2-map.yaml
localize: true
laps: 3
route: explore
time_limit: 4500
control:
  switching: super-twisting
  period: 0.01
  gain: 0.3
  boundary_layer: 0.09
