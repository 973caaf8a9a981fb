// A deck that carries the lidar above the battery, on four M3 spacers. Printed flat. Millimetres, with the chassis's axes.
//   openscad -o lidar-deck.stl lidar-deck.scad

use <chassis.scad>

show_parts = false;  // true draws it on the robot, for the picture

// As in profiles/sensing.yaml. It is behind the axle, so that the middle aiming pin stays within reach.
lidar_x = -45;

// Bought parts. Measure yours before you print.
lidar_base = [46.3, 54, 20];
lidar_height = 34.8;
spacer = 35;

plate = 3;
screw = 3.3;
$fn = 40;

// The chassis's outer row of holes.
module at_spacers() {
    for (x = [-60, -30], y = [-62, 62]) translate([x, y]) children();
}

module deck() {
    linear_extrude(plate) difference() {
        hull() {
            at_spacers() circle(r = 6);
            translate([lidar_x, 0]) square([lidar_base.x + 8, lidar_base.y + 8], center = true);
        }
        at_spacers() circle(d = screw);
        // The lidar's axis, an arrow that points forward, and a way down for the cable.
        translate([lidar_x, 0]) circle(d = 2);
        translate([lidar_x, 45]) circle(r = 7, $fn = 3);
        translate([lidar_x, -45]) circle(d = 12);
    }
}

if (show_parts) {
    color("orange") chassis();
    bought_parts();
    color("silver") translate([0, 0, plate]) at_spacers() cylinder(d = 5.5, h = spacer, $fn = 6);
    translate([0, 0, plate + spacer]) {
        color("gold") deck();
        color("dimgray") translate([lidar_x, 0, plate]) {
            translate([0, 0, lidar_base.z / 2]) cube(lidar_base, center = true);
            cylinder(d = 35, h = lidar_height);
        }
    }
} else {
    deck();
}

// To draw the picture:
// openscad -o lidar-deck.png -D show_parts=true --imgsize=1000,700 --camera=0,0,15,60,0,55,490 --colorscheme=Tomorrow lidar-deck.scad
