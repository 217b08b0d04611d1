// The list of entries, one tab at a time.

import { byId, el, fill, reveal, words } from "./dom.js";
import { decisionOf, inHand, inTab, placeOf, state, statusOf, tabOf } from "./state.js";

const VERDICTS = { confirm: "confirmed", mend: "mended", add: "added", answer: "answered", schedule: "changed", merge: "merged", delete: "deleted" };
const QUESTIONS = { effective: "date", derive: "missing rate", supersedes: "replaces" };
const EMPTY = { open: "No amount is open.", figure: "No figure was read.", question: "There is no question." };
// A long list shows only this many entries on each side of the one in hand.
const REACH = 150;

export function verdictOf(entry) {
  if (statusOf(entry) === "refused") return "refused";
  const decided = decisionOf(entry)?.decision;
  return decided ? (VERDICTS[decided] ?? words(decided)) : entry.checked;
}

function headingOf(entry) {
  if (entry.type === "question") return entry.open ? "To answer" : "Can be overruled";
  if (entry.type === "open") return entry.blocks_bill ? "May block a bill" : "Other amounts";
  return { added: "Added", schedule: "Schedules" }[entry.type] ?? "On record";
}

function row(entry, pick) {
  const isQuestion = entry.type === "question";
  const reading = words(decisionOf(entry)?.kind || entry.suggested?.kind || "");
  const about = isQuestion ? entry.text : [entry.schedule, reading, placeOf(entry)].filter(Boolean).join(" · ");
  const button = el(
    "button",
    { tabIndex: -1, onclick: () => pick(entry.key), ariaCurrent: String(entry.key === inHand()?.key) },
    el("b", {}, isQuestion ? (QUESTIONS[entry.kind] ?? entry.kind) : entry.amount),
    el("span", { className: `verdict ${statusOf(entry)}` }, verdictOf(entry)),
    el("small", {}, about),
  );
  button.classList.toggle("grouped", state.group.includes(entry.key));
  return el("li", {}, button);
}

export function drawQueue(pick) {
  const tab = tabOf(inHand());
  const all = inTab(tab);
  const position = Math.max(all.findIndex(({ key }) => key === state.current), 0);
  const shown = all.slice(Math.max(position - REACH, 0), position + REACH);
  const sections = [...Map.groupBy(shown, headingOf)].map(([heading, group]) => [
    el("h2", {}, heading),
    el("ul", {}, group.map((entry) => row(entry, pick))),
  ]);
  const list = byId("list");
  const more = shown.length < all.length && `${all.length - shown.length} more show as you move on.`;
  fill(list, sections, el("p", { className: "muted" }, all.length ? more : EMPTY[tab]));
  const current = list.querySelector("[aria-current=true]");
  if (current) reveal(list, Object.assign(current, { tabIndex: 0 }), 60);
}
