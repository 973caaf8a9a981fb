// The keys, the stick on the screen and a gamepad. Each gives a push of [forward, left], both from -1 to 1.

const NoPush = [0, 0];
const isPushed = (push) => push.some((part) => part !== 0);

// A stick never rests exactly in its middle, and a thumb that means straight ahead is a little off it.
const beyondSlack = (part) => Math.sign(part) * Math.min(Math.max(Math.abs(part) - 0.15, 0) / 0.85, 1);

class Keys {
  // By their place on the keyboard, so that W A S D suit any layout.
  static pushes = {
    ArrowUp: [1, 0], ArrowDown: [-1, 0], ArrowLeft: [0, 1], ArrowRight: [0, -1],
    KeyW: [1, 0], KeyS: [-1, 0], KeyA: [0, 1], KeyD: [0, -1],
  };

  constructor(onChange, onStop) {
    this.held = new Set();
    addEventListener("keydown", (event) => {
      if (event.code === "Space" || event.code === "Escape") {
        event.preventDefault();
        if (!event.repeat) onStop();
      } else if (event.ctrlKey || event.metaKey || event.altKey) {
        // A Mac never reports the release of a key while Command is down.
        this.letGo();
      } else if (event.code in Keys.pushes) {
        event.preventDefault();

        // A key that repeats was down before any stop, and must be pressed anew.
        if (!event.repeat) this.held.add(event.code);
      }
      if (!event.repeat) onChange();
    });
    addEventListener("keyup", (event) => this.held.delete(event.code) && onChange());
  }

  read() {
    return [0, 1].map((axis) => Math.sign([...this.held].reduce((sum, code) => sum + Keys.pushes[code][axis], 0)));
  }

  letGo() {
    this.held.clear();
  }
}

class Stick {
  constructor(area, onChange) {
    Object.assign(this, { area, pointer: null, push: NoPush });
    area.onpointerdown = (event) => {
      if (event.button !== 0) return;
      area.setPointerCapture(event.pointerId);
      this.pointer = event.pointerId;
      this.follow(event);
      onChange();
    };
    area.onpointermove = (event) => event.pointerId === this.pointer && this.follow(event);
    area.oncontextmenu = (event) => event.preventDefault();
    area.onlostpointercapture = () => {
      this.letGo();
      onChange();
    };
  }

  follow({ clientX, clientY }) {
    const { left, top, width } = this.area.getBoundingClientRect();
    const travel = 0.32 * width;
    const [across, down] = [clientX - left - width / 2, clientY - top - width / 2];
    const length = Math.max(Math.hypot(across, down), travel);
    this.push = [-down / length, -across / length].map(beyondSlack);
    this.area.firstChild.style.translate = `${(travel * across) / length}px ${(travel * down) / length}px`;
  }

  read() {
    return this.push;
  }

  letGo() {
    Object.assign(this, { pointer: null, push: NoPush });
    this.area.firstChild.style.translate = "";
  }
}

// The left stick drives, and any of the four face buttons stops.
class Pad {
  constructor(onStop) {
    Object.assign(this, { onStop, wasCentred: false, wasStopping: false });
  }

  read() {
    const pad = [...(navigator.getGamepads?.() ?? [])].find((each) => each?.axes.length >= 2);
    const push = pad ? [-pad.axes[1], -pad.axes[0]].map(beyondSlack) : NoPush;
    const isStopping = pad?.buttons.slice(0, 4).some((button) => button.pressed) ?? false;
    const isNewStop = isStopping && !this.wasStopping;
    this.wasStopping = isStopping;
    if (isNewStop) this.onStop();

    // A pedal, or a pad that lies on its face, must not drive the robot off.
    this.wasCentred = Boolean(pad) && !isStopping && (this.wasCentred || !isPushed(push));
    return this.wasCentred ? push : NoPush;
  }

  letGo() {
    this.wasCentred = false;
  }
}

class Controls {
  // Six commands in the 0.3 s that each lasts, so that a few may be late.
  static milliseconds = 50;

  // drive(push) is called again and again while anything is pushed, and once with no push afterwards.
  constructor(stickArea, drive, onStop) {
    Object.assign(this, { drive, wasPushed: false });
    const poll = () => this.poll();
    this.devices = [new Keys(poll, onStop), new Stick(stickArea, poll), new Pad(onStop)];
    setInterval(poll, Controls.milliseconds);

    // A window that loses the focus never hears its keys come up.
    addEventListener("blur", () => this.letGo());
  }

  poll() {
    const push = document.hidden ? NoPush : this.devices.map((device) => device.read()).find(isPushed) ?? NoPush;
    if (isPushed(push) || this.wasPushed) this.drive(push);
    this.wasPushed = isPushed(push);
  }

  letGo() {
    this.devices.forEach((device) => device.letGo());
    if (this.wasPushed) this.drive(NoPush);
    this.wasPushed = false;
  }
}
