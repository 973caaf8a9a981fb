// Uses the server at the given address as a program on roslib would, and prints what came back as one line of JSON.

import { Ros, Service, Topic } from "roslib";

const ros = new Ros({ url: process.argv[2] });
await new Promise((resolve, reject) => ros.on("connection", resolve).on("error", reject));
const next = (name, messageType) => new Promise((resolve) => new Topic({ ros, name, messageType }).subscribe(resolve));

const { topics } = await new Promise((resolve, reject) => ros.getTopics(resolve, reject));
const odomType = await new Promise((resolve, reject) => ros.getTopicType("/odom", resolve, reject));
const logged = next("/rosout", "rcl_interfaces/msg/Log");
const odom = await next("/odom", "nav_msgs/Odometry");

const commands = new Topic({ ros, name: "/cmd_vel", messageType: "geometry_msgs/msg/Twist" });
commands.publish({ linear: { x: NaN } });
const complaint = await logged;
commands.publish({ linear: { x: 0.2, y: 0, z: 0 }, angular: { x: 0, y: 0, z: -0.5 } });

const stop = new Service({ ros, name: "/stop", serviceType: "std_srvs/srv/Trigger" });
const stopped = await new Promise((resolve, reject) => stop.callService({}, resolve, reject));
console.log(JSON.stringify({ topics, odomType, odom, complaint, stopped }));
ros.close();
