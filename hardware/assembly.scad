// The reference robot from above, with every part named. It is only a picture, drawn by:
// openscad -o assembly.png --imgsize=1560,900 --camera=0,3,0,0,0,0,600 --projection=o --colorscheme=Tomorrow assembly.scad

use <chassis.scad>
use <lidar-deck.scad>

$fn = 40;
label_column = 112;

// The name of the part at a place, written beside the robot at this height on the page. Forward is up.
module label(name, place, row) {
    side = place.y >= 0 ? 1 : -1;
    end = [row, side * label_column];
    color("black") translate([0, 0, 100]) linear_extrude(1) {
        translate(place) circle(d = 2.6);
        hull() for (point = [place, end]) translate(point) circle(d = 0.5);
        translate(end + [0, 2 * side]) rotate(-90)
            text(name, size = 4.6, font = "Liberation Sans", halign = side > 0 ? "right" : "left", valign = "center");
    }
}

rotate(90) {
    color("orange") chassis();
    bought_parts();
    color("royalblue") translate([-82, -24, 5]) cube([16, 21, 3], center = true);

    label("Front pin guide", [92, 0.1], 98);
    label("Front caster, underneath", [76, 0.1], 87);
    label("Heartbeat circuit", [64, 18], 75);
    label("Link plug", [61, 32], 59);
    label("Left driver", [38, 56], 48);
    label("Left wheel", [0, 85], 12);
    label("Left motor and encoder", [-4, 50], -12);
    label("5 V regulator", [-45, 52], -44);
    label("Battery, under a strap", [-55, 31], -62);
    label("Back caster, underneath", [-76, 0.1], -80);

    label("Button", [62, -3], 108);
    label("LED", [62, -13], 94);
    label("Battery divider", [62, -25], 80);
    label("Right driver", [38, -56], 48);
    label("ESP32", [28, -20], 26);
    label("Middle pin guide", [0, -0.1], -12);
    label("Fuse", [-45, -46], -34);
    label("Switch", [-45, -60], -48);
    label("Lidar's deck (optional)", [-56, -68], -64);
    label("Lidar (optional)", [-52, -10], -80);
    label("Gyro (optional)", [-84, -27], -96);

    // Drawn last and half clear, so that the parts beneath them show.
    color("silver") at_spacers() cylinder(d = 5.5, h = 38, $fn = 6);
    color("white", 0.35) translate([0, 0, 38]) deck();
    color("black", 0.45) translate([-45, 0, 41]) cylinder(d = 35, h = 35);
}
