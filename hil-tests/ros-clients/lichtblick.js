// Makes the calls that Lichtblick's rosbridge player makes, with the player's own libraries, and prints what they read.

import { createRequire } from "node:module";

// The player's roslib is built for a browser.
const require = createRequire(import.meta.url);
globalThis.window = globalThis;
globalThis.WebSocket = require("ws");
const { Ros, Service, Topic } = require("@lichtblick/roslibjs");
const { parse } = require("@lichtblick/rosmsg");
const { ros2humble } = require("@lichtblick/rosmsg-msgs-common");
const { MessageReader } = require("@lichtblick/rosmsg2-serialization");

const ros = new Ros({ url: process.argv[2] });
await new Promise((resolve, reject) => ros.on("connection", resolve).on("error", reject));
const listed = await new Promise((resolve, reject) => ros.getTopicsAndRawTypes(resolve, reject));
if (!listed.types.includes("rcl_interfaces/msg/Log")) throw new Error("The player would take this for ROS 1.");
const definitions = listed.typedefs_full_text.map((text) => parse(text, { ros2: true }));

const [node] = await new Promise((resolve, reject) => ros.getNodes(resolve, reject));
const [subscribing, publishing] = await new Promise((resolve, reject) => ros.getNodeDetails(node, (...lists) => resolve(lists), reject));

function next(name) {
  const reader = new MessageReader(definitions[listed.topics.indexOf(name)]);
  const topic = new Topic({ ros, name, compression: "cbor-raw" });
  return new Promise((resolve) => topic.subscribe(({ bytes }) => resolve(reader.readMessage(new Uint8Array(bytes)))));
}

// The route and the log speak only when something happens.
const messages = Object.fromEntries(publishing.map((name) => [name, next(name)]));
new Topic({ ros, name: "/move_base_simple/goal", messageType: "geometry_msgs/PoseStamped" }).publish({
  header: { stamp: { sec: 1, nsec: 2 }, frame_id: "map" },
  pose: { position: { x: 2, y: 1, z: 0 }, orientation: { x: 0, y: 0, z: 0, w: 1 } },
});
await messages["/route"];
const serviceType = await new Promise((resolve, reject) => ros.getServiceType("/stop", resolve, reject));
await new Promise((resolve, reject) => new Service({ ros, name: "/stop", serviceType }).callService({}, resolve, reject));
for (const name of publishing) messages[name] = await messages[name];

// A definition that only agreed with its own bytes would still be read, so each is compared with ROS 2's.
const plain = (type) => type.replace("/msg/", "/");
const fieldsOf = (type) => type.definitions
  .filter((field) => !field.isConstant)
  .map((field) => [plain(field.type), field.name, Boolean(field.isArray), field.arrayLength])
  .join(";");
const unlikeRos = definitions
  .flatMap((types, topic) => types.map((type) => ({ ...type, name: plain(type.name ?? listed.types[topic]) })))
  .filter((type) => !type.name.startsWith("smc_robot/") && fieldsOf(type) !== fieldsOf(ros2humble[type.name]))
  .map((type) => `${fieldsOf(type)} is not ${fieldsOf(ros2humble[type.name])}`);

console.log(JSON.stringify({ subscribing, messages, unlikeRos }, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)));
ros.close();
