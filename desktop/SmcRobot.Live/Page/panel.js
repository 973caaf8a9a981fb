// All that the page says in words and numbers. Each is set as text, so a name from a file is never read as markup.

const element = (id) => document.getElementById(id);

// Setting the same text again would make a screen reader say it again.
function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

class Panel {
  static warningLevel = 30;

  showCourse({ name, lidar }) {
    setText(element("name"), name);
    document.title = `${name}, live`;
    element("tour").hidden = lidar.length === 0;
  }

  showState(state) {
    const number = (value, digits, unit = "") => (value === null ? "none" : fixed(value, digits) + unit);
    for (const kind of ["wanted", "allowed"]) {
      setText(element(`${kind}-speed`), number(state[kind].linear.x, 2));
      setText(element(`${kind}-turn`), number(state[kind].angular.z, 2));
    }
    setText(element("h"), number(state.h, 2, " m"));
    setText(element("battery"), number(state.battery_volts || null, 1, " V"));
    setText(element("place"), `(${number(state.pose[0], 2)}, ${number(state.pose[1], 2)}) m`);
    setText(element("tour"), state.is_touring ? "Save the tour's map" : "Record a tour");
    setText(element("fault").firstChild, `Fault: ${state.fault}.`);
    element("fault").hidden = state.fault === "";
    this.showActivity(Panel.activityOf(state), state.fault === "");
    document.body.classList.remove("offline");
  }

  static activityOf({ activity, remaining, is_touring: isTouring }) {
    const words = {
      resting: "at rest",
      starting: "getting ready",
      driven: "driving",
      "going-to-goal": `${fixed(remaining ?? 0, 0)} m to the goal`,
      faulted: "halted by a fault",
    }[activity];
    return isTouring ? `${words}, recording` : words;
  }

  showActivity(text, isWell) {
    setText(element("activity"), text);
    element("activity").classList.toggle("reached", isWell);
  }

  showOffline() {
    this.showActivity("no connection; trying again", false);
    document.body.classList.add("offline");
  }

  say(text, isTrouble = false) {
    setText(element("news"), text);
    element("news").classList.toggle("trouble", isTrouble);
  }
}
