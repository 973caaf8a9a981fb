// Joins the map, the panel and the controls to the robot.

// A push all the way to the side, at full pace. The robot keeps to its own limit, if that is lower.
const FullTurnRate = 2;

// The robot reports ten times a second, so after this long what the page shows is no longer true.
const StaleMilliseconds = 2000;

const view = new LiveView(element("course"));
const panel = new Panel();
const controls = new Controls(element("stick"), drive, stop);
let staleTimer = null;

const ros = new Ros(
  {
    "/smc/course": (course) => [view, panel].forEach((part) => part.showCourse(course)),
    "/map": (map) => view.showMap(map),
    "/route": (route) => view.showRoute(route),
    "/scan": (scan) => view.showScan(scan),
    "/smc/state": showState,
    "/rosout": ({ msg, level }) => panel.say(msg, level >= Panel.warningLevel),
  },
  (isOpen) => (isOpen ? startAfresh() : goOffline()),
  (text) => panel.say(text, true),
);

function showState(state) {
  [view, panel].forEach((part) => part.showState(state));
  clearTimeout(staleTimer);
  staleTimer = setTimeout(goOffline, StaleMilliseconds);
}

// The server may have been started again with another course.
function startAfresh() {
  Object.assign(view, { map: null, route: [] });
  controls.letGo();
  panel.say(matchMedia("(pointer: coarse)").matches ? "Tap the map for a goal. To set the pose, drag from the robot's place." : "");
}

// Nobody should drive what they cannot see.
function goOffline() {
  controls.letGo();
  panel.showOffline();
}

function drive([forward, left]) {
  const share = element("share").valueAsNumber;
  const speed = share * forward * (view.course?.max_speed ?? 0);
  if (!controls.wasPushed && isPushed([forward, left])) panel.say("");
  if (ros.isBackedUp && isPushed([forward, left])) return;
  ros.publish("/cmd_vel", { linear: { x: speed }, angular: { z: share * left * FullTurnRate } });
}

function stop() {
  ros.call("/stop");
  controls.letGo();
}

const onMap = (pose) => ({ header: { frame_id: "map" }, pose });
new Pointing(view.plan, {
  onGoal(place) {
    panel.say(`Going to (${fixed(place[0], 2)}, ${fixed(place[1], 2)}).`);
    ros.publish("/goal_pose", onMap(rosPose(place)));
  },
  onPose: (pose) => ros.publish("/initialpose", onMap({ pose: rosPose(pose) })),
  onAim: (pose) => view.showAim(pose),
}).addButtons();

// It stops as the finger lands. A click with no pointer behind it comes from the keyboard or a screen reader.
element("stop").onpointerdown = stop;
element("stop").onclick = (event) => event.detail === 0 && stop();
element("clear").onclick = () => ros.call("/clear_fault");
element("tour").onclick = () => {
  if (view.state?.is_touring) panel.say("Making the map.");
  ros.call(view.state?.is_touring ? "/save_tour" : "/start_tour");
};

// A command of zero ends this page's own driving or goal, and leaves another driver alone.
document.addEventListener("visibilitychange", () => {
  controls.letGo();
  if (document.hidden) drive(NoPush);
});
