// An occupancy map as a picture. Its cells are ROS's: rows from the bottom, with 0 for free, 100 for occupied and -1 for unknown.

class MapPicture {
  // Red, green, blue and opacity. Free cells are clear, and these greys read on both a light and a dark page.
  static occupied = [112, 123, 137, 255];
  static unknown = [124, 135, 148, 46];

  constructor({ width, height, resolution, origin, cells }) {
    Object.assign(this, { origin, size: [width * resolution, height * resolution] });
    const pixels = new ImageData(width, height);
    cells.forEach((cell, index) => cell !== 0 && pixels.data.set(cell > 0 ? MapPicture.occupied : MapPicture.unknown, 4 * index));
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    canvas.getContext("2d").putImageData(pixels, 0, 0);
    this.address = canvas.toDataURL();
  }

  get corners() {
    const [wide, tall] = this.size;
    return [[0, 0], [wide, 0], [0, tall], [wide, tall]].map((corner) => placed(this.origin, corner));
  }

  draw(layer, x, y) {
    const [[left, bottom, yaw], [width, height], scale] = [this.origin, this.size, x.pixelsPerUnit];
    const transform = `translate(${x.pixel(left)} ${y.pixel(bottom)}) scale(${scale} ${-scale}) rotate(${(yaw * 180) / Math.PI})`;
    addSvg(layer, "image", { class: "map", href: this.address, width, height, transform, preserveAspectRatio: "none" });
  }
}
