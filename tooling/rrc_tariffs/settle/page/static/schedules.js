// The schedules as they will be recorded, each with its charges, its typical bills and what can be done to it.

import { count, el } from "./dom.js";
import { keyOf, state } from "./state.js";

// Doubts are folded away, but the reason why there is no bill is in view.
function doubts(total, flags) {
  if (!total) return flags.map((flag) => el("small", { className: "warning" }, flag));
  const summary = el("summary", { className: "warning" }, count(flags.length, "doubt"));
  return flags.length > 0 && el("details", {}, summary, flags.map((flag) => el("small", {}, flag)));
}

function billRow({ service, usage, total, was, flags }) {
  const about = el("td", {}, service, el("span", { className: "muted" }, `, ${usage}`), doubts(total, flags));
  const change = total !== was && el("small", {}, was ? `was ${was}` : "new");
  return el("tr", {}, about, el("td", { className: total ? "number total" : "number muted" }, total ?? "no bill", change));
}

export const billTable = (bills) =>
  bills.length > 0 && el("table", { className: "bills" }, el("tbody", {}, bills.map(billRow)));

// The entry that a charge is decided through: its unsaved decision, or else the figure on record.
function entryKey(filing, { item, decision }) {
  const made = state.draft.decisions[decision];
  if (made) return made.item ? keyOf(made) : `added ${decision}`;
  return item && keyOf({ filing, item });
}

function chargeRow(filing, charge, actions) {
  const key = entryKey(filing, charge);
  const onclick = () => actions.pick(key, filing);
  const name = key ? el("button", { className: "link", title: "Change or move it", onclick }, charge.text) : charge.text;
  return el("li", {}, name, el("small", {}, ` ${[charge.place, charge.reader].filter(Boolean).join(", ")}`));
}

function buttons(effect, schedule, actions) {
  const { filing } = effect;
  const button = (verb, label, more) => {
    const properties = { id: `${verb} ${filing} ${schedule.id}`, ariaLabel: `${label}: ${schedule.id}`, ...more };
    return el("button", { ...properties, onclick: () => actions[verb](filing, schedule) }, label);
  };
  const isTarget = state.target?.filing === filing && state.target.id === schedule.id;
  const help = "Then click an amount in the source to put it in this schedule";
  return el(
    "div",
    { className: "buttons quiet" },
    button("aim", "Put amounts here", { ariaPressed: String(isTarget), title: help }),
    button("schedule", "Change"),
    button("split", "Split"),
    effect.schedules.length > 1 && button("merge", "Merge"),
    button("delete", "Delete"),
    schedule.unconfirmed > 0 && button("confirm", `Confirm ${count(schedule.unconfirmed, "charge")}`),
  );
}

function card(effect, schedule, actions) {
  const { charges, open_amounts } = schedule;
  return el(
    "article",
    { className: "schedule", ariaLabel: `${schedule.id}${effect.proposed ? ", proposed" : ""}` },
    el("h3", {}, schedule.id, effect.proposed && el("span", { className: "badge" }, "Proposed")),
    el("p", { className: "muted" }, schedule.about),
    charges.length > 0 && el("ul", {}, charges.map((charge) => chargeRow(effect.filing, charge, actions))),
    open_amounts > 0 && el("small", { className: "warning" }, `${count(open_amounts, "amount")} still open`),
    billTable(effect.bills.filter((bill) => bill.schedule === schedule.id)),
    buttons(effect, schedule, actions),
  );
}

// Riders that hold nothing to pay or to decide are folded away.
export function scheduleCards(effect, actions) {
  const matters = ({ charges, open_amounts, fields }) =>
    charges.length + open_amounts > 0 || ["base", "amendment", "other"].includes(fields.role);
  const cards = (list) => list.map((schedule) => card(effect, schedule, actions));
  const rest = effect.schedules.filter((schedule) => !matters(schedule));
  const summary = el("summary", {}, `${count(rest.length, "rider")} with no amount`);
  return [cards(effect.schedules.filter(matters)), rest.length > 0 && el("details", {}, summary, cards(rest))];
}
