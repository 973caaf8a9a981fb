image: scenario-1.2-map.pgm
mode: trinary
resolution: 1
origin: [-2, -3, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
