// Keys and buttons, both of which run commands.

import { COMMANDS } from "./commands.js";
import { byId, el, fill } from "./dom.js";

const NAMES = { Escape: "Esc", S: "Shift S" };
const cap = (key) => el("kbd", {}, NAMES[key] ?? key);
const commandFor = (key) => COMMANDS.find((command) => key === command.key || key === command.also);

function button(command, perform) {
  const { key, label, help, primary, enabled, pressed } = command;
  const hint = Object.assign(cap(key), { ariaHidden: "true" });
  const properties = {
    id: `key-${key}`,
    title: help,
    className: primary ? "primary" : "",
    disabled: enabled?.() === false,
    ariaPressed: pressed ? String(pressed()) : null,
    ariaKeyShortcuts: key === "S" ? "Shift+S" : key,
    onclick: () => perform(command),
  };
  return el("button", properties, typeof label === "function" ? label() : label, " ", hint);
}

export function buttonsAt(place, perform) {
  const here = COMMANDS.filter((command) => command.place === place && (command.shown?.() ?? true));
  return here.map((command) => button(command, perform));
}

// In a field only Enter and Escape are commands. On a button, Enter presses it.
function commandOf({ key, target, ctrlKey, metaKey, altKey, shiftKey, isComposing }) {
  if (byId("help").open || isComposing) return undefined;
  if (ctrlKey || metaKey || altKey) return undefined;
  if (target.matches("input, select")) return key === "Enter" && target.closest("#fields") ? commandFor(key) : undefined;
  if (key === "Enter" && target.matches("button, summary")) return undefined;
  // Caps Lock must not turn a skip into a save.
  return commandFor(key.length === 1 && !shiftKey ? key.toLowerCase() : key);
}

export function listen(perform) {
  const rows = COMMANDS.map(({ key, also, help }) => [el("dt", {}, cap(key), also && [" ", cap(also)]), el("dd", {}, help)]);
  fill(byId("keys"), rows);
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && event.target.matches("input, select")) {
      byId("hand").focus({ preventScroll: true });
      return;
    }
    const command = commandOf(event);
    if (!command) return;
    event.preventDefault();
    // A key held down may move on, but decides only once.
    if (!event.repeat || ["s", "k"].includes(command.key)) perform(command);
  });
}
