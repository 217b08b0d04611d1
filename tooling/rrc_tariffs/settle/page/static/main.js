// Runs commands one after another, and draws the page after each.

import { isAvailable } from "./commands.js";
import { decide } from "./decisions.js";
import { byId, count, el, fill, say } from "./dom.js";
import { focusField, typed } from "./form.js";
import { drawHand } from "./hand.js";
import { buttonsAt, listen } from "./keys.js";
import { aim, beginAdding, beginOnSchedule, showPlace, start, take, takeClicked, takeFiling, takeIn } from "./moves.js";
import { drawQueue } from "./queue.js";
import { drawResult } from "./result.js";
import { entries, needsDeciding, state, statusOf } from "./state.js";
import { onPick, paintMarks } from "./viewer.js";

const BUTTONS = { top: "top-buttons", source: "source-buttons", tabs: "tabs", foot: "foot-buttons" };
const main = document.querySelector("main");
const waiting = [];

const pick = (key) => perform({ run: () => take(key) });
const buttons = (place) => buttonsAt(place, perform);
const opening = (verb) => (filing, schedule) => perform({ run: () => beginOnSchedule(verb, filing, schedule), edits: true });
const atOnce = (verb) => (filing, schedule) =>
  perform({
    run() {
      beginOnSchedule(verb, filing, schedule);
      return decide("accept");
    },
  });
const SCHEDULE_ACTIONS = {
  pick: (key, filing) => perform({ run: () => takeIn(key, filing), edits: true }),
  aim: (filing, schedule) => perform({ run: () => aim(filing, schedule) }),
  show: (place) => perform({ run: () => showPlace(place) }),
  schedule: opening("schedule"),
  split: opening("split"),
  merge: opening("merge"),
  delete: atOnce("delete"),
  confirm: atOnce("confirm"),
};

// While Save is off, this leads to the reason.
function refusals() {
  const refused = entries().filter((entry) => statusOf(entry) === "refused");
  const text = `${count(refused.length, "refused decision")} to mend before saving`;
  return refused.length > 0 && el("button", { className: "link bad", onclick: () => pick(refused[0].key) }, text);
}

function progress() {
  const left = entries().filter(needsDeciding);
  const blocking = left.filter((entry) => entry.blocks_bill).length;
  if (!left.length) return "Nothing is left to decide";
  return `${left.length} to decide${blocking ? `, of which ${blocking} may block a bill` : ""}`;
}

function filingChoice() {
  const filings = Object.keys(state.filings);
  if (filings.length === 1) return filings[0];
  const onchange = ({ target }) => perform({ run: () => takeFiling(target.value) });
  const options = filings.map((filing) => el("option", { selected: filing === state.filing }, filing));
  return el("select", { id: "filing", ariaLabel: "Filing", onchange }, options);
}

function draw() {
  const unsaved = state.draft.decisions.length;
  document.title = `Settle ${state.filing}${unsaved ? ` (${count(unsaved, "unsaved decision")})` : ""}`;
  fill(byId("target"), filingChoice());
  fill(byId("progress"), progress(), refusals() && [". ", refusals()]);
  for (const [place, id] of Object.entries(BUTTONS)) fill(byId(id), buttons(place));
  drawHand(buttons);
  drawQueue(pick);
  drawResult(buttons, SCHEDULE_ACTIONS);
  paintMarks();
  if (document.activeElement === document.body) byId("hand").focus({ preventScroll: true });
}

// Returns false if a decision was refused, and null if the command failed.
async function attempt(command) {
  try {
    return (await command.run()) !== false;
  } catch (error) {
    if (error.stale) await start().catch(() => {});
    say(error.message, "bad");
    return null;
  }
}

// Keys typed ahead wait their turn. They are dropped at a refusal, since they were meant for what comes after it.
async function perform(command) {
  if (waiting.push(command) > 1) return;
  main.ariaBusy = "true";
  while (waiting.length) {
    const [next] = waiting;
    const outcome = isAvailable(next) ? await attempt(next) : true;
    waiting.splice(0, outcome ? 1 : Infinity);
    if (state.view) draw();
    if (outcome === false) focusField("[aria-invalid]");
    else if (outcome && next.edits) focusField("[aria-invalid]") || focusField("input, select");
  }
  main.ariaBusy = "false";
}

onPick((key) => perform({ run: () => takeClicked(key), edits: Boolean(state.target) }), (spot) => perform({ run: () => beginAdding(spot), edits: true }));
listen(perform);
addEventListener("beforeunload", (event) => {
  if (typed.size || waiting.length) event.preventDefault();
});
perform({ run: start });
