// Everything that a person can do, with its key. The buttons and the list of keys are made from this.

import { clear, decide, repeatPrecedents, save, undo, withPrecedent } from "./decisions.js";
import { byId } from "./dom.js";
import { typed } from "./form.js";
import { beginAdding, beginOnSchedule, choose, openTab, release, step, turnPage } from "./moves.js";
import { decisionOf, effectOf, inHand, inTab, state, tabOf } from "./state.js";
import { zoomBy } from "./viewer.js";

const holds = (...types) => () => types.includes(inHand()?.type);
const holdsAny = () => Boolean(inHand());
const scheduleInHand = () => effectOf(state.filing)?.schedules.find(({ id }) => id === inHand()?.schedule);
const ACCEPT = { figure: "Confirm or mend", question: "Answer", added: "Add" };

const together = (key, shape, label) => ({
  key, label, place: "group", help: `Choose the whole ${shape}, to decide it at once`,
  run: () => choose(shape), shown: holds("open", "figure"),
  pressed: () => state.group.length > 0 && state.groupName === shape,
});
const tab = (key, name, label) => ({
  key, label: () => `${label} (${inTab(name).filter((entry) => name !== "open" || !decisionOf(entry)).length})`, place: "tabs", help: `List the ${label.toLowerCase()}`,
  run: () => openTab(name), enabled: () => inTab(name).length > 0, pressed: () => tabOf(inHand()) === name,
});
const turn = (key, by, label) => ({
  key, label, place: "source", help: `${label} page of the source`,
  run: () => turnPage(by), shown: () => state.view.page_count > 1,
  enabled: () => state.view.number + by >= 1 && state.view.number + by <= state.view.page_count,
});
const zoom = (key, by, label) => ({ key, label, place: "source", help: label, run: () => zoomBy(by) });

// One that is not `shown` or not `enabled` does nothing. One that `edits` ends in the first field.
export const COMMANDS = [
  {
    key: "a", also: "Enter", label: () => ACCEPT[inHand().type] ?? "Accept", place: "verdict", primary: true,
    help: "Accept the fields as they stand. In a field, Enter does it", run: () => decide("accept"),
    shown: () => holdsAny() && (inHand().kind !== "error" || inHand().candidates.length > 0),
  },
  {
    key: "n", label: "No rate", place: "verdict", help: "It is no rate",
    run: () => decide("no_rate"), shown: holds("open", "figure"),
  },
  {
    key: "i", label: "Illegible", place: "verdict", help: "It cannot be read",
    run: () => decide("illegible"), shown: holds("open"),
  },
  { key: "s", also: "j", label: "Skip", place: "verdict", help: "Skip to the next", run: () => step(1), shown: holdsAny },
  { key: "k", label: "Back", place: "foot", help: "Go back to the one before", run: () => step(-1), enabled: holdsAny },
  { key: "e", label: "Edit", place: "foot", help: "Edit the fields", run() {}, edits: true, shown: holdsAny },
  { key: "Escape", help: "Leave the fields, or drop what is chosen", run: release },
  together("r", "row", "Row"),
  together("c", "column", "Column"),
  together("g", "schedule", "Schedule"),
  together("w", "sheet", "Sheet"),
  {
    key: "p", label: () => `Accept ${withPrecedent().length} as last time`, place: "verdict",
    help: "Accept all that repeat an earlier decision", run: repeatPrecedents, shown: () => withPrecedent().length > 0,
  },
  {
    key: "x", label: "Clear", place: "foot", help: "Clear this decision",
    run: clear, shown: () => holdsAny() && Boolean(decisionOf(inHand()) ?? typed.get(inHand().key)),
  },
  { key: "m", label: "Add a missed figure", place: "foot", help: "Add a missed figure", run: () => beginAdding(), edits: true },
  {
    key: "t", label: "Add a schedule", place: "schedules", help: "Add a schedule",
    run: () => beginOnSchedule("schedule", state.filing), edits: true,
  },
  {
    key: "d", help: "Change the schedule of the amount in hand", shown: () => Boolean(scheduleInHand()),
    run: () => beginOnSchedule("schedule", state.filing, scheduleInHand()), edits: true,
  },
  { key: "h", help: "Go to the schedules", run: () => byId("result").focus() },
  tab("o", "open", "Open amounts"),
  tab("f", "figure", "Figures read"),
  tab("q", "question", "Questions"),
  turn("[", -1, "Previous"),
  turn("]", 1, "Next"),
  zoom("-", -1, "Zoom out"),
  { ...zoom("+", 1, "Zoom in"), also: "=" },
  {
    key: "u", label: "Undo", place: "top", help: "Undo",
    run: undo, enabled: () => state.history.length + state.draft.decisions.length > 0,
  },
  {
    key: "S", label: () => `Save ${state.draft.decisions.length || ""}`.trim(), place: "top", primary: true,
    help: "Save the decisions, once none is refused", run: save, enabled: () => state.draft.decisions.length > 0 && !state.draft.errors.length,
  },
  { key: "?", label: "Keys", place: "foot", help: "Show these keys", run: () => byId("help").showModal() },
];

export const isAvailable = (command) => (command.shown?.() ?? true) && (command.enabled?.() ?? true);
