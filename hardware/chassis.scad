// The reference robot's chassis: one part, printed flat with no supports. Millimetres.
// x points forward and y left, from the centre of the axle. z = 0 is the plate's underside.
//   openscad -o chassis.stl chassis.scad

show_parts = false;  // true draws the bought parts in place, for the picture

// As in reference-robot.yaml.
radius = 100;
track_width = 170;
wheel_diameter = 70;

// Bought parts. Measure yours before you print.
wheel_width = 8;
hub_length = 6;  // from the wheel's inner face to the motor wall
motor_diameter = 24.4;
motor_length = 64;  // without the shaft, with the encoder
motor_screw_spacing = 17;
caster_height = 18;
caster_screw_spacing = 14.7;
battery = [36, 72, 18];
circuit_board = [50, 70, 1.6];

plate = 3;
wall = 3;
screw = 3.3;
pin = 3.2;  // guides a 3 mm pen refill or nail down to the floor
pin_offset = radius - 8;
caster_offset = 76;
battery_offset = -42;
board_offset = 45;
axle_height = wheel_diameter / 2 - caster_height;
motor_face = track_width / 2 - wheel_width / 2 - hub_length - wall;
$fn = 40;

assert(norm([wheel_diameter, track_width + wheel_width]) / 2 <= radius, "The wheels stick out of the radius.");
assert(motor_face - motor_length >= pin / 2 + 3, "The motors hit the centre pin's guide.");
assert(axle_height - motor_diameter / 2 >= plate, "The motors hit the plate.");

module both_sides() {
    children();
    mirror([0, 1, 0]) children();
}

module along_axle(from, length, diameter) {
    translate([0, from, axle_height]) rotate([-90, 0, 0]) cylinder(d = diameter, h = length);
}

module at_pins() {
    for (x = [-pin_offset, 0, pin_offset]) translate([x, 0]) children();
}

module outline() {
    difference() {
        circle(r = radius, $fn = 180);
        both_sides() {
            translate([-wheel_diameter / 2 - 3, motor_face + wall]) square([wheel_diameter + 6, radius]);
            for (x = [-caster_offset, caster_offset]) translate([x, caster_screw_spacing / 2]) circle(d = 2.4);
            // Arrows that point forward.
            translate([80, 28]) circle(r = 7, $fn = 3);
            // The battery's strap, and a cable tie round each motor.
            translate([battery_offset, battery.y / 2 + 3]) square([22, 3], center = true);
            for (x = [-15, 15]) translate([x, 35]) square([2.5, 5], center = true);
            for (x = [-1, 1]) translate([board_offset + x * (circuit_board.x / 2 - 2), circuit_board.y / 2 - 2]) circle(d = 2.4);
            // For the drivers, regulator, switch and fuse.
            for (x = [-60, -45, -30, 30, 45, 60], y = [50, 62]) translate([x, y]) circle(d = screw);
        }
    }
}

module motor_wall() {
    height = axle_height + motor_diameter / 2 + 2;
    difference() {
        translate([-18, motor_face, 0]) cube([36, wall, height]);
        along_axle(motor_face - 1, wall + 2, 7.5);
        for (x = [-1, 1]) translate([x * motor_screw_spacing / 2, 0, 0]) along_axle(motor_face - 1, wall + 2, screw);
    }
    // A wall that flexes changes the track, so brace it and rest the motor on a saddle.
    for (x = [-18, 18 - wall]) hull() {
        translate([x, motor_face, 0]) cube([wall, wall, height]);
        translate([x, motor_face - 22, 0]) cube([wall, 22, plate]);
    }
    difference() {
        translate([-10, 31, 0]) cube([20, 8, axle_height - 5]);
        along_axle(30, 10, motor_diameter);
    }
}

module chassis() {
    difference() {
        union() {
            linear_extrude(plate) outline();
            both_sides() motor_wall();
            at_pins() cylinder(d = pin + 5, h = 30);
        }
        translate([0, 0, -1]) at_pins() cylinder(d = pin, h = 32);
    }
}

module bought_parts() {
    both_sides() {
        color("silver") along_axle(motor_face - motor_length, motor_length, motor_diameter);
        color("silver") along_axle(motor_face + wall, hub_length, 17);
        color("dimgray") along_axle(track_width / 2 - wheel_width / 2, wheel_width, wheel_diameter);
    }
    color("steelblue") translate([battery_offset, 0, plate + battery.z / 2]) cube(battery, center = true);
    color("seagreen") translate([board_offset, 0, plate + 6]) cube(circuit_board, center = true);
    color("darkslategray") translate([board_offset - 9, 0, plate + 14]) cube([28, 54, 4], center = true);
    // Along the board's front edge: the link's plug, the heartbeat circuit, the button, the LED and the battery divider.
    translate([board_offset + 17, 0, plate + 9]) {
        color("white") translate([0, 31.5]) cube([8, 3, 6], center = true);
        color("dimgray") translate([0, 18]) cube([7, 19, 4], center = true);
        color("red") translate([0, -3, -2]) cylinder(d = 9, h = 8);
        color("lime") translate([0, -13, -2]) cylinder(d = 5, h = 8);
        color("tan") translate([0, -25]) cube([8, 10, 3], center = true);
    }
    // The drivers, the regulator, the fuse in its holder, and the switch.
    both_sides() color("mediumseagreen") translate([38, 56, plate + 4]) cube([18, 15, 4], center = true);
    color("mediumpurple") translate([-45, 52, plate + 4]) cube([20, 16, 6], center = true);
    color("firebrick") translate([-45, -47, plate + 5]) cube([22, 9, 10], center = true);
    color("dimgray") translate([-45, -61, plate + 6]) cube([18, 12, 12], center = true);
    for (x = [-caster_offset, caster_offset]) color("silver") translate([x, 0, 6.35 - caster_height]) sphere(d = 12.7);
}

color("orange") chassis();
if (show_parts) bought_parts();

// To draw the picture:
// openscad -o chassis.png -D show_parts=true --imgsize=1000,700 --camera=0,0,0,55,0,55,470 --colorscheme=Tomorrow chassis.scad
