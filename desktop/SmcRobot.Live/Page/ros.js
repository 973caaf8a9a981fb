// A small client of rosbridge. The page has no other way to the robot, so any program can do all that it does.

class Ros {
  static retryMilliseconds = 1000;

  // The handlers are by topic. onChange(isOpen) and onError(text) tell of the connection, and of what was refused.
  constructor(handlers, onChange, onError) {
    Object.assign(this, { handlers, onChange, onError });
    this.connect();
  }

  connect() {
    this.socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/${location.search}`);
    this.socket.onopen = () => {
      for (const topic of Object.keys(this.handlers)) this.send({ op: "subscribe", topic });
      this.onChange(true);
    };
    this.socket.onmessage = (event) => this.take(JSON.parse(event.data));
    this.socket.onclose = () => {
      this.onChange(false);
      setTimeout(() => this.connect(), Ros.retryMilliseconds);
    };
  }

  take({ op, topic, msg, values }) {
    if (op === "publish") this.handlers[topic](msg);
    if (op === "status") this.onError(msg);
    if (op === "service_response" && !values.success) this.onError(values.message ?? values);
  }

  // Nothing is kept for later, since an order that arrives late is a danger.
  send(message) {
    if (this.socket.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }

  get isBackedUp() {
    return this.socket.bufferedAmount > 0;
  }

  publish(topic, msg) {
    this.send({ op: "publish", topic, msg });
  }

  call(service) {
    this.send({ op: "call_service", service });
  }
}

const headingOf = ({ z, w }) => 2 * Math.atan2(z, w);
const poseOf = ({ position, orientation }) => [position.x, position.y, headingOf(orientation)];
const rosPose = ([x, y, heading]) => ({
  position: { x, y },
  orientation: heading === undefined ? {} : { z: Math.sin(heading / 2), w: Math.cos(heading / 2) },
});
