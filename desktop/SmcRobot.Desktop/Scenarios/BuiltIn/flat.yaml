# Three rounds of a flat's four rooms. The robot knows the walls, but not the furniture or the person, and it is put down roughly.
# It needs a lidar.
name: flat
map: flat-map.yaml
start: {x: 1, y: 1, heading: 0}
true_start: {x: 1.1, y: 0.9, heading: 0.08}
waypoints:
  - [6.8, 1.2]
  - [6.9, 4.9]
  - [1.2, 4.8]
goal: {x: 1, y: 1, tolerance: 0.1}
laps: 3
margin: 0.08
time_limit: 600
obstacles:
  - {x: 2.6, y: 0.95, radius: 0.2, hidden: true}
  - {x: 3.9, y: 0.5, radius: 0.3, hidden: true}
  - {x: 0.5, y: 2.5, radius: 0.25, hidden: true}
  - {x: 7.5, y: 0.5, radius: 0.2, hidden: true}
  - {x: 5.4, y: 5.4, radius: 0.3, hidden: true}
  - {x: 2.5, y: 5.3, radius: 0.25, hidden: true}
  - {x: 4.6, y: 3.6, radius: 0.2, hidden: true, path: [[4.6, 5.5]], speed: 0.4}
walls:
  - {from: [2.3, 3], to: [3.9, 3], hidden: true}
  - {from: [2.3, 3], to: [2.3, 3.4], hidden: true}
