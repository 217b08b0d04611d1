// The entry in hand: its words in the source, what it lacks, and its fields.

import { byId, capitalised, el, fill, words } from "./dom.js";
import { drawFields } from "./form.js";
import { verdictOf } from "./queue.js";
import { decisionOf, inHand, placeOf, state, statusOf } from "./state.js";
import { markOf } from "./viewer.js";

const REACH = 90;
const paragraph = (className, text) => text && el("p", { className }, text);

const scheduleTitle = ({ verb, schedule }) =>
  schedule ? `${verb === "schedule" ? "Change" : capitalised(verb)} the schedule ${schedule}` : "Add a schedule";
const SCHEDULE_ADVICE = {
  split: "Give the new schedule its own customers, area or towns, and it takes along the charges that they pay. " +
    "Give it a customer group, and it starts empty.",
  merge: "Each charge stays for the customers that it had.",
  delete: "Its charges and open amounts become no rates.",
};

function title(entry) {
  const verdict = el("span", { className: `verdict ${statusOf(entry)}` }, verdictOf(entry));
  if (entry.type === "question") return [el("h2", { className: "asked" }, entry.text), verdict];
  if (entry.type === "schedule") return [el("h2", { className: "asked" }, scheduleTitle(entry)), verdict];
  if (entry === state.adding) return [el("h2", { className: "asked" }, "Add a figure that was missed")];
  const where = [entry.schedule, placeOf(entry)].filter(Boolean).join(" · ");
  return [el("h2", {}, entry.amount), el("span", { className: "muted" }, where), verdict];
}

function quotation(entry) {
  const mark = markOf(entry);
  if (!mark) {
    const isLost = entry.text && !state.view.problem && (entry.page ?? 1) === state.view.number;
    const lost = isLost && `It could not be marked. Look for it on ${placeOf(entry)}.`;
    return [entry.text && el("blockquote", {}, entry.text), paragraph("muted", lost)];
  }
  const [before, amount, after] = mark.words;
  const start = before.length > REACH ? `…${before.slice(-REACH)}` : before;
  const end = after.length > REACH ? `${after.slice(0, REACH)}…` : after;
  const again = mark.others.length && `Printed ${mark.others.length + 1} times here; a dashed one may be meant.`;
  return [el("blockquote", {}, start, el("mark", {}, amount), end), again && el("small", {}, again)];
}

function advice(entry) {
  if (entry.type === "schedule") return paragraph("muted", SCHEDULE_ADVICE[entry.verb]);
  if (entry.kind === "error") return paragraph("muted", "Mend it in the schedules below, and this goes away.");
  if (entry === state.adding) return paragraph("muted", "Type the amount as it is printed, or click it in the source.");
  const verdict = entry.suggested?.decision;
  const repeats = entry.precedent && `Suggested: ${words(verdict || "rate")}, ${entry.precedent}.`;
  const lacks = entry.lacks && !repeats && !decisionOf(entry) && `${capitalised(entry.lacks)}.`;
  const copies = entry.also_in?.length > 0 && `Also printed in ${entry.also_in.length} more of these tariffs, which this settles too.`;
  return [paragraph("good", repeats), paragraph("warning", lacks), paragraph("muted", copies)];
}

function groupNote() {
  const note = `${state.group.length} in this ${state.groupName} are chosen. Fields that you change apply to all.`;
  return paragraph("together", state.group.length > 1 && note);
}

// `buttons` gives those of a named place.
export function drawHand(buttons) {
  const entry = inHand();
  if (!entry) {
    fill(byId("hand"), el("h2", {}, "Nothing is open. Click an amount in the source to add it."));
    return;
  }
  // The focus must not stay in a field that now belongs to another entry.
  if (document.activeElement.closest("#fields")) byId("hand").focus({ preventScroll: true });
  fill(
    byId("hand"),
    el("div", { className: "title" }, title(entry)),
    !["question", "schedule"].includes(entry.type) && quotation(entry),
    advice(entry),
    el("div", { id: "fields" }),
    groupNote(),
    el("div", { className: "buttons" }, buttons("verdict")),
    el("div", { className: "buttons quiet" }, buttons("group")),
  );
  drawFields(entry);
}
